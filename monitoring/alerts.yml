# Prometheus rules for a scrape job named tarifwerk. docs/operations.md says what to do for each.
# All processes report the same figures, hence `max`. With several ledgers, give each a label of its own.
groups:
  - name: tarifwerk
    rules:
      - alert: TarifwerkProcessDown
        expr: up{job="tarifwerk"} == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} cannot be scraped"}
      - alert: TarifwerkLedgerDown
        expr: tarifwerk_ledger_up == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} cannot read the ledger"}
      - alert: TarifwerkBusDown
        expr: max without (instance) (avg_over_time(tarifwerk_bus_up[5m]) < bool 0.5) == 1
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "The services are not running on the bus"}
      - alert: TarifwerkEventsNotPublished
        expr: max without (instance) (tarifwerk_outbox_depth) > 0
        for: 10m
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} events are not on the bus"}
      - alert: TarifwerkNothingIsPriced
        expr: max without (instance) (tarifwerk_tariffs{state="due"}) > 0
        for: 30m
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} tariffs stay due"}
      - alert: TarifwerkSheetsOverdue
        expr: max without (instance) (tarifwerk_overdue_tariffs) > 0
        for: 30m
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} tariffs have no sheet for a date that has begun"}
      - alert: TarifwerkDeadlineNear
        expr: max without (instance) (tarifwerk_tariffs_near_deadline) > 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} tariffs must publish their next sheet within a week"}
      - alert: TarifwerkValuesMissing
        expr: max without (instance) (tarifwerk_tariffs{state="blocked"}) > 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} tariffs are blocked"}
      - alert: TarifwerkDecisionWaits
        expr: max without (instance) (tarifwerk_tariffs{state=~"held|rejected"}) > 0
        for: 4h
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} tariffs are {{ $labels.state }}"}
      - alert: TarifwerkPublishedLate
        expr: max without (instance) (tarifwerk_late_tariffs - tarifwerk_late_tariffs offset 1h) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} more tariffs missed their notice period"}
      - alert: TarifwerkSourceFails
        expr: max without (instance) (tarifwerk_failing_sources) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} index sources fail"}
      - alert: TarifwerkValuesDisputed
        expr: max without (instance) (tarifwerk_disputed_values) > 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} index values wait for a decision"}
      - alert: TarifwerkReceiverDown
        expr: max without (instance, state) (tarifwerk_receiver_state{state=~"failing|down"}) == 1
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The receiver {{ $labels.subscription }} does not accept events"}
      - alert: TarifwerkReceiverDisabled
        expr: max without (instance) (tarifwerk_receiver_state{state="disabled"}) == 1
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "The receiver {{ $labels.subscription }} is disabled"}
      - alert: TarifwerkEventsUndelivered
        expr: max without (instance) (tarifwerk_oldest_undelivered_seconds) > 3600
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.subscription }} has lacked an event for {{ $value | humanizeDuration }}"}
      - alert: TarifwerkDeliveriesGivenUp
        expr: max without (instance) (tarifwerk_failed_deliveries) > 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} webhooks were given up"}
      - alert: TarifwerkGroupLags
        expr: max without (instance) (tarifwerk_oldest_unacknowledged_seconds) > 3600
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The group {{ $labels.group }} is {{ $value | humanizeDuration }} behind on {{ $labels.stream }}"}
      - alert: TarifwerkDeadLetters
        expr: max without (instance) (tarifwerk_dead_letters) > 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} messages are set aside"}
      - alert: TarifwerkRestoreUnconfirmed
        expr: max without (instance) (tarifwerk_unconfirmed_restore) == 1
        labels: {severity: critical}
        annotations: {summary: "A restore brought back tokens or receivers"}
      - alert: TarifwerkMailFails
        expr: max without (instance) (tarifwerk_mail_failing) == 1
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The digest cannot be sent"}
      - alert: TarifwerkOpenToProxy
        expr: tarifwerk_open_to_proxy == 1
        labels: {severity: critical}
        annotations: {summary: "A proxy opens reading on {{ $labels.instance }} to its users"}
