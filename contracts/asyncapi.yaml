asyncapi: 3.0.0
info:
  title: Tarifwerk
  version: '1'
  description: Redis Streams. Each entry holds one CloudEvent as JSON in its field
    __data__.
defaultContentType: application/cloudevents+json
channels:
  priceChanges:
    address: tarifwerk:price-changes
    messages:
      PriceChanged:
        summary: A version was recorded. The subject is the tariff.
        payload:
          $ref: ./schemas/PriceChanged.json
      PriceWithdrawn:
        summary: A correction took a date's sheet away and gave none in its place.
          The subject is the tariff.
        payload:
          $ref: ./schemas/PriceWithdrawn.json
  indexUpdates:
    address: tarifwerk:index-updates
    messages:
      IndexUpdated:
        summary: An index's value for an adjustment date is complete, or was corrected.
          The subject is the series.
        payload:
          $ref: ./schemas/IndexUpdated.json
  alerts:
    address: tarifwerk:alerts
    messages:
      Alert:
        summary: Something needs a person. The subject is the tariff, series, subscription,
          stream or ledger.
        payload:
          $ref: ./schemas/Alert.json
operations:
  priceChanges:
    action: send
    channel:
      $ref: '#/channels/priceChanges'
  indexUpdates:
    action: send
    channel:
      $ref: '#/channels/indexUpdates'
  alerts:
    action: send
    channel:
      $ref: '#/channels/alerts'
