BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE announcements (
	reading TEXT NOT NULL, 
	valid_from DATE NOT NULL, 
	evidence TEXT NOT NULL, 
	CONSTRAINT pk_announcements PRIMARY KEY (reading, valid_from)
);
INSERT INTO "announcements" VALUES('c3b7b7a58a14e3396cbcfbabd90ac118','2011-01-01','f6be5326e8d894beb4a40330a2f428de');
INSERT INTO "announcements" VALUES('c241b454eca465a6f7a089646c2c0be8','2011-04-01','98422e642e6aa8858feccb4369a9c864');
INSERT INTO "announcements" VALUES('a815edb942586fd03348ad9153fbc904','2011-07-01','c300cff8199a883b1d4c4c63246fede1');
INSERT INTO "announcements" VALUES('a815edb942586fd03348ad9153fbc904','2012-01-01','0df2552d743ae139baece1d9c4d89cdf');
INSERT INTO "announcements" VALUES('be71c8cd5c6ecbe814cfbdc1ca8119b1','2011-07-01','7027e5e1414339d372febe43d94456d5');
INSERT INTO "announcements" VALUES('dce68e606a2a2ccad8d616fa9dce03cd','2011-07-01','2a7cd2ab2290f8efdf581dcec985f127');
INSERT INTO "announcements" VALUES('dce68e606a2a2ccad8d616fa9dce03cd','2011-10-01','95813ddef0398d1bf9352bb304bf4027');
INSERT INTO "announcements" VALUES('dce68e606a2a2ccad8d616fa9dce03cd','2012-01-01','bd2e5cc44f3442c98f35b3ac65a6eaf8');
CREATE TABLE changes (
	id INTEGER NOT NULL, 
	recorded_at TEXT NOT NULL, 
	actor TEXT NOT NULL, 
	reason TEXT, 
	source TEXT, 
	source_sha256 TEXT, 
	hash TEXT NOT NULL, 
	CONSTRAINT pk_changes PRIMARY KEY (id)
);
INSERT INTO "changes" VALUES(1,'2026-12-21T13:10:52.257939Z','tarifwerk',NULL,'UStG §§ 12, 28',NULL,'643e506eeb7224d19be0f5f5a1250e7f1ad2488b4755ffc0a54a087d9457e5a2');
INSERT INTO "changes" VALUES(2,'2026-12-21T13:10:52.269271Z','tarifwerk',NULL,'UStG §§ 12, 28 (5), (6)',NULL,'89e0974ade02b6ba16c802a6b6ad88622ba4a334ce94a2fe98b68e79d3973b8b');
INSERT INTO "changes" VALUES(3,'2026-12-21T13:10:52.273407Z','tarifwerk',NULL,'EnergieStG § 2',NULL,'c393aadd5e44ba31911aedd78edae43c1a2306df4b57fc7a7211ded430cdc207');
INSERT INTO "changes" VALUES(4,'2026-12-21T13:10:52.277529Z','tarifwerk',NULL,'BEHG § 10',NULL,'c4b3694342c3c9cb433632aab1e054997d04f13f7ce22f5b57735b3b30d92a2e');
INSERT INTO "changes" VALUES(5,'2026-12-21T13:10:52.296381Z','tarifwerk',NULL,'Trading Hub Europe; EnWG § 35e',NULL,'96ded12aad9a7e5f053b458bd792896fe702bae336fdeb984b6811174496a50c');
INSERT INTO "changes" VALUES(6,'2026-12-21T13:10:52.410084Z','pricing',NULL,NULL,NULL,'7bb93732ef06c94394a2f5f8d8c535b951331fe616575d157dbaf92744403937');
INSERT INTO "changes" VALUES(7,'2026-12-21T13:10:52.458071Z','pricing',NULL,NULL,NULL,'0e884a8258e4355bd518f448dc043bf5a0517c0f08148001e6dae6db4bfd51cb');
INSERT INTO "changes" VALUES(8,'2026-12-21T13:10:52.479901Z','pricing',NULL,'a test',NULL,'45d31ce31957c24b0fa1a39a7f49676a0771bb5b4cd0f95f1d9c32fa58682981');
INSERT INTO "changes" VALUES(9,'2026-12-21T13:10:52.544822Z','pricing',NULL,NULL,NULL,'84e860b2d68e05f5263594284500e70ab0d0fe86df65970482725359c4a365d2');
INSERT INTO "changes" VALUES(10,'2026-12-21T13:10:52.563290Z','pricing','revised','a test',NULL,'894afdaa9d1ac0d802a0cb093e8acba707e2cfa034474c4d9601e6daf4787820');
INSERT INTO "changes" VALUES(11,'2026-12-21T13:10:52.600664Z','pricing','as agreed',NULL,NULL,'8966617a2fc1300f206cdbc9d558162145cabe00f8ace6f7b49c46d6e6090e8f');
INSERT INTO "changes" VALUES(12,'2026-12-21T13:10:52.606033Z','pricing','as agreed',NULL,NULL,'f8b700334b8356d30de7c4fa369600c973420951929de996eaaac80294a82dae');
INSERT INTO "changes" VALUES(13,'2026-12-21T13:10:52.616246Z','pricing','as agreed',NULL,NULL,'2d8156a1a518fe9669635f8a6c4bb0fe8eeb0fc01ea8640492436657d77aadad');
INSERT INTO "changes" VALUES(14,'2026-12-21T13:10:52.639905Z','pricing','withdrawn at the source',NULL,NULL,'d67eb96d2904b037430493c4a07de64a9d4a8540a335246ded7d5ca356b5ee80');
CREATE TABLE dead_letters (
	id TEXT NOT NULL, 
	recorded_at TEXT NOT NULL, 
	stream TEXT NOT NULL, 
	error TEXT NOT NULL, 
	body TEXT NOT NULL, 
	CONSTRAINT pk_dead_letters PRIMARY KEY (id)
);
INSERT INTO "dead_letters" VALUES('2c765ba00673','2026-12-21T13:10:52.661457Z','tarifwerk:repricing','no event','/w==');
CREATE TABLE decisions (
	tariff TEXT NOT NULL, 
	change INTEGER NOT NULL, 
	valid_from DATE NOT NULL, 
	kind TEXT NOT NULL, 
	figures TEXT NOT NULL, 
	charged TEXT NOT NULL, 
	CONSTRAINT pk_decisions PRIMARY KEY (tariff, change)
);
INSERT INTO "decisions" VALUES('supply',11,'2012-01-01','approved','bda5ca5756b999b6','{}');
INSERT INTO "decisions" VALUES('gas',13,'2011-10-01','waived','','{"arbeitspreis.1":"7.50"}');
CREATE TABLE definitions (
	tariff TEXT NOT NULL, 
	valid_from DATE NOT NULL, 
	change INTEGER NOT NULL, 
	digest TEXT, 
	content TEXT, 
	text TEXT, 
	CONSTRAINT pk_definitions PRIMARY KEY (tariff, valid_from, change)
);
INSERT INTO "definitions" VALUES('supply','2011-07-01',6,'e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b','{"format":1,"id":"supply","name":"Wärme","kind":"heat","valid_from":"2011-07-01","adjusts":["01-01","07-01"],"notice":[1,"months"],"approval":"1","revisions":"ignore","inputs":{"HEL":{"series":"hel","window":[3,1,null],"weights":["1","2","3"],"role":"fuel"},"TAX":{"series":"energiesteuer-erdgas","unit":"ct/kWh","immediate":true},"NET":{"tariff":"network","price":"arbeitspreis.1"}},"terms":{"OIL":"round(HEL / 65; 4)"},"components":{"arbeitspreis":{"base":"5.00","unit":"ct/kWh","formula":"base * OIL + TAX + NET","threshold":"0.5"}}}','format: 1
id: supply
name: Wärme
kind: heat
valid_from: 2011-07-01
adjusts: half-yearly
revisions: ignore
approval: 1%
notice: 1 month
inputs:
  HEL: {series: hel, window: 3/1, weights: [1, 2, 3], role: fuel}
  TAX: {series: energiesteuer-erdgas, unit: ct/kWh, immediate: true}
  NET: {tariff: network, price: arbeitspreis.1}
terms: {OIL: round(HEL / 65; 4)}
components:
  arbeitspreis: {unit: ct/kWh, base: 5.00, threshold: 0.5%, formula: base * OIL + TAX + NET}
');
INSERT INTO "definitions" VALUES('network','2011-01-01',6,'1d6d3d4341d9ae93878ca85ffbdf787506543ca077eaadeb96ee8fd0de2881e2','{"format":1,"id":"network","name":"Netz","kind":"gas-network","status":"provisional","numbers":"german","valid_from":"2011-01-01","options":{"meter":{"values":["small","large"],"default":"small"}},"components":{"arbeitspreis":{"unit":"ct/kWh","model":"sockel","bands":[{"price":"0.833","up_to":"1000"},{"price":"0.700","sockel":"8.33"}]},"messung":{"unit":"EUR/a","choices":[{"price":"10","when":{"meter":["small"]}},{"price":"30","when":{"meter":["large"]}}]}}}','format: 1
id: network
name: Netz
kind: gas-network
numbers: german
valid_from: 01.01.2011
options: {meter: {values: [small, large], default: small}}
components:
  arbeitspreis:
    unit: ct/kWh
    model: sockel
    bands: [{up_to: 1.000, price: "0,833"}, {sockel: "8,33", price: "0,700"}]
  messung: {unit: EUR/a, choices: [{when: {meter: small}, price: 10}, {when: {meter: large}, price: 30}]}
status: provisional
');
INSERT INTO "definitions" VALUES('gas','2011-04-01',7,'51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af','{"format":1,"id":"gas","name":"Erdgas","kind":"gas","valid_from":"2011-04-01","adjusts":["01-01","04-01","07-01","10-01"],"inputs":{"HEL":{"series":"hel","window":[6,1,3],"round":2,"given":{"2011-04-01":"59.01"},"role":"fuel"}},"components":{"arbeitspreis":{"unit":"ct/kWh","formula":"previous + 0.078 * (HEL - previous(HEL))","model":"steps","bands":[{"price":"6.84","up_to":"2000"},{"price":"6.34"}]},"grundpreis":{"price":"40.00","unit":"EUR/a"}}}','format: 1
id: gas
name: Erdgas
kind: gas
valid_from: 2011-04-01
adjusts: quarterly
inputs:
  HEL: {series: hel, window: 6/1/3, round: 2, role: fuel, given: {2011-04-01: 59.01}}
components:
  arbeitspreis:
    unit: ct/kWh
    formula: previous + 0.078 * (HEL - previous(HEL))
    model: steps
    bands:
      - {up_to: 2000, price: 6.84}
      - {price: 6.34}
  grundpreis: {unit: EUR/a, price: 40.00}
');
INSERT INTO "definitions" VALUES('network','2011-01-01',9,'051b29c08fe5754248f5600a473861e3d6833fab1e9fa23972d421a9a9b64fcd','{"format":1,"id":"network","name":"Netz","kind":"gas-network","numbers":"german","valid_from":"2011-01-01","options":{"meter":{"values":["small","large"],"default":"small"}},"components":{"arbeitspreis":{"unit":"ct/kWh","model":"sockel","bands":[{"price":"0.853","up_to":"1000"},{"price":"0.700","sockel":"8.33"}]},"messung":{"unit":"EUR/a","choices":[{"price":"10","when":{"meter":["small"]}},{"price":"30","when":{"meter":["large"]}}]}}}','format: 1
id: network
name: Netz
kind: gas-network
numbers: german
valid_from: 01.01.2011
options: {meter: {values: [small, large], default: small}}
components:
  arbeitspreis:
    unit: ct/kWh
    model: sockel
    bands: [{up_to: 1.000, price: "0,853"}, {sockel: "8,33", price: "0,700"}]
  messung: {unit: EUR/a, choices: [{when: {meter: small}, price: 10}, {when: {meter: large}, price: 30}]}
');
INSERT INTO "definitions" VALUES('gas','2011-12-01',9,'7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf','{"format":1,"id":"gas","name":"Erdgas","kind":"gas","valid_from":"2011-12-01","adjusts":["01-01","04-01","07-01","10-01"],"inputs":{"HEL":{"series":"hel","window":[6,1,3],"round":2,"given":{"2011-04-01":"59.01"},"role":"fuel"}},"components":{"arbeitspreis":{"unit":"ct/kWh","formula":"previous + 0.078 * (HEL - previous(HEL))","model":"steps","bands":[{"price":"6.84","up_to":"2000"},{"price":"6.34"}]},"grundpreis":{"price":"40.00","unit":"EUR/a"}}}','format: 1
id: gas
name: Erdgas
kind: gas
valid_from: 2011-12-01
adjusts: quarterly
inputs:
  HEL: {series: hel, window: 6/1/3, round: 2, role: fuel, given: {2011-04-01: 59.01}}
components:
  arbeitspreis:
    unit: ct/kWh
    formula: previous + 0.078 * (HEL - previous(HEL))
    model: steps
    bands:
      - {up_to: 2000, price: 6.84}
      - {price: 6.34}
  grundpreis: {unit: EUR/a, price: 40.00}
');
INSERT INTO "definitions" VALUES('gas','2011-12-01',12,NULL,NULL,NULL);
CREATE TABLE deliveries (
	id INTEGER NOT NULL, 
	subscription TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	next_attempt_at TEXT, 
	leased_until TEXT, 
	last_attempt_at TEXT, 
	status INTEGER, 
	error TEXT, 
	CONSTRAINT pk_deliveries PRIMARY KEY (id)
);
CREATE TABLE demands (
	series TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	rule TEXT NOT NULL, 
	first DATE NOT NULL, 
	last DATE NOT NULL, 
	lead_days INTEGER NOT NULL, 
	due_on DATE, 
	CONSTRAINT pk_demands PRIMARY KEY (series, "key")
);
INSERT INTO "demands" VALUES('umsatzsteuer','0acb7edd3d6a989424963af725c56f30','["{\"series\":\"umsatzsteuer\"}",null]','2011-01-01','9999-12-31',0,'2020-07-01');
INSERT INTO "demands" VALUES('umsatzsteuer-gas-waerme','613a394f76565acfa38e91add3e2c70a','["{\"series\":\"umsatzsteuer-gas-waerme\"}",null]','2011-04-01','9999-12-31',0,'2020-07-01');
INSERT INTO "demands" VALUES('hel','61f46345c927b8e712f95e8bd2414cb0','["{\"series\":\"hel\",\"window\":[3,1,null],\"weights\":[\"1\",\"2\",\"3\"]}",["01-01","07-01"]]','2011-07-01','9999-12-31',0,'0001-01-01');
INSERT INTO "demands" VALUES('energiesteuer-erdgas','b0a6d0556f8e3f876d6c8f714f32615b','["{\"series\":\"energiesteuer-erdgas\",\"unit\":\"ct/kWh\"}",null]','2011-07-01','9999-12-31',0,NULL);
INSERT INTO "demands" VALUES('hel','0e5c4b08729eee0d324b073ab10ad956','["{\"series\":\"hel\",\"window\":[6,1,3],\"round\":2}",["01-01","04-01","07-01","10-01"]]','2011-04-01','9999-12-31',0,'0001-01-01');
CREATE TABLE dependencies (
	kind TEXT NOT NULL, 
	source TEXT NOT NULL, 
	tariff TEXT NOT NULL, 
	watched BOOLEAN NOT NULL, 
	CONSTRAINT pk_dependencies PRIMARY KEY (kind, source, tariff)
);
INSERT INTO "dependencies" VALUES('series','energiesteuer-erdgas','supply',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','supply',1);
INSERT INTO "dependencies" VALUES('series','hel','supply',0);
INSERT INTO "dependencies" VALUES('tariff','network','supply',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer','network',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','gas',1);
INSERT INTO "dependencies" VALUES('series','hel','gas',0);
CREATE TABLE dismissals (
	series TEXT NOT NULL, 
	period TEXT NOT NULL, 
	offered TEXT NOT NULL, 
	source TEXT NOT NULL, 
	dismissed_at TEXT NOT NULL, 
	actor TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_dismissals PRIMARY KEY (series, period, offered)
);
CREATE TABLE disputes (
	series TEXT NOT NULL, 
	period TEXT NOT NULL, 
	offered TEXT NOT NULL, 
	unit TEXT, 
	frequency TEXT NOT NULL, 
	source TEXT NOT NULL, 
	source_sha256 TEXT NOT NULL, 
	found_at TEXT NOT NULL, 
	CONSTRAINT pk_disputes PRIMARY KEY (series, period)
);
CREATE TABLE events (
	position INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	stream TEXT NOT NULL, 
	type TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	payload TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (position)
);
INSERT INTO "events" VALUES(1,'gas-v1-ba5225d851fd','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v1-ba5225d851fd","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.502742Z","datacontenttype":"application/json","data":{"tariff":"gas","version":1,"valid_from":"2011-04-01","supersedes":null,"hash":"ba5225d851fd0533f9cf0acb4f458c508ea35f5d77daf5a155b9da1f62c0e8ba","name":"Erdgas","reason":"initial","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":null,"new":{"unit":"ct/kWh","net":"6.84","gross":"8.14"}},"arbeitspreis.2":{"old":null,"new":{"unit":"ct/kWh","net":"6.34","gross":"7.54"}},"grundpreis":{"old":null,"new":{"unit":"EUR/a","net":"40.00","gross":"47.60"}}}}}');
INSERT INTO "events" VALUES(2,'gas-v2-bdbe356c61a5','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v2-bdbe356c61a5","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.502742Z","datacontenttype":"application/json","data":{"tariff":"gas","version":2,"valid_from":"2011-07-01","supersedes":null,"hash":"bdbe356c61a5d6e78533be5657f082cce018b19563f4b7aadf3b64592c029f51","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"new":{"unit":"ct/kWh","net":"7.34","gross":"8.73"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"new":{"unit":"ct/kWh","net":"6.84","gross":"8.14"}}}}}');
INSERT INTO "events" VALUES(3,'gas-v3-0630e38b1aea','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v3-0630e38b1aea","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.502742Z","datacontenttype":"application/json","data":{"tariff":"gas","version":3,"valid_from":"2011-10-01","supersedes":null,"hash":"0630e38b1aea9d8b4390854b354933659430334a7ea9f2ddd177f76a52f29073","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"new":{"unit":"ct/kWh","net":"7.55","gross":"8.98"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"new":{"unit":"ct/kWh","net":"7.05","gross":"8.39"}}}}}');
INSERT INTO "events" VALUES(4,'gas-v4-992957207d9c','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v4-992957207d9c","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.502742Z","datacontenttype":"application/json","data":{"tariff":"gas","version":4,"valid_from":"2012-01-01","supersedes":null,"hash":"992957207d9c84c3091fbbc6310ef56c585a94868b55fe82692f3cc73103a79c","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"new":{"unit":"ct/kWh","net":"7.67","gross":"9.13"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"new":{"unit":"ct/kWh","net":"7.17","gross":"8.53"}}}}}');
INSERT INTO "events" VALUES(5,'network-v1-f9ba1d4fdf95','tarifwerk:price-changes','tarifwerk.price.changed.v1','network','{"specversion":"1.0","id":"network-v1-f9ba1d4fdf95","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"network","time":"2026-12-21T13:10:52.502742Z","datacontenttype":"application/json","data":{"tariff":"network","version":1,"valid_from":"2011-01-01","supersedes":null,"hash":"f9ba1d4fdf9511e20d127af2252dbb704f52811f0988d177e757c0c1c6993802","name":"Netz","reason":"initial","valid_until":null,"provisional":true,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"changes":{"arbeitspreis.1":{"old":null,"new":{"unit":"ct/kWh","net":"0.833","gross":"0.991"}},"arbeitspreis.2":{"old":null,"new":{"unit":"ct/kWh","net":"0.700","gross":"0.833"}},"arbeitspreis.2.sockel":{"old":null,"new":{"unit":"EUR/a","net":"8.33","gross":"9.91"}},"messung.1":{"old":null,"new":{"unit":"EUR/a","net":"10","gross":"11.90"}},"messung.2":{"old":null,"new":{"unit":"EUR/a","net":"30","gross":"35.70"}}}}}');
INSERT INTO "events" VALUES(6,'supply-v1-146216f818c0','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v1-146216f818c0","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-21T13:10:52.502742Z","datacontenttype":"application/json","data":{"tariff":"supply","version":1,"valid_from":"2011-07-01","supersedes":null,"hash":"146216f818c089eae7dc00a4918b999343f098ee23d8765ba89d1fa2df18b7d3","name":"Wärme","reason":"initial","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}},"changes":{"arbeitspreis":{"old":null,"new":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}}}}}');
INSERT INTO "events" VALUES(7,'31cc4c89-4c44-4536-a1b4-5f806eb9a6e7','tarifwerk:alerts','tarifwerk.tariff.held.v1','supply','{"specversion":"1.0","id":"31cc4c89-4c44-4536-a1b4-5f806eb9a6e7","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.tariff.held.v1","subject":"supply","time":"2026-12-21T13:10:52.507783Z","datacontenttype":"application/json","data":{"message":"supply is held on 2012-01-01: arbeitspreis moves from 6.60 to 6.95, more than 1 %","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(8,'umsatzsteuer-2011-01-01-c3b7b7a5-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer','{"specversion":"1.0","id":"umsatzsteuer-2011-01-01-c3b7b7a5-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer","time":"2026-12-21T13:10:52.529097Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer","valid_from":"2011-01-01","value":"19","unit":"%","window":null,"observations":{"2007-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(9,'umsatzsteuer-gas-waerme-2011-04-01-c241b454-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2011-04-01-c241b454-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-21T13:10:52.531058Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2011-04-01","value":"19","unit":"%","window":null,"observations":{"2007-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(10,'energiesteuer-erdgas-2011-07-01-be71c8cd-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','energiesteuer-erdgas','{"specversion":"1.0","id":"energiesteuer-erdgas-2011-07-01-be71c8cd-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"energiesteuer-erdgas","time":"2026-12-21T13:10:52.533579Z","datacontenttype":"application/json","data":{"series":"energiesteuer-erdgas","valid_from":"2011-07-01","value":"0.55","unit":"ct/kWh","window":null,"observations":{"2011-01-01":"5.50"},"corrected":false}}');
INSERT INTO "events" VALUES(11,'hel-2011-07-01-a815edb9-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-a815edb9-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-21T13:10:52.532545Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"67.78","unit":"EUR/hl","window":"3/1","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(12,'hel-2011-07-01-dce68e60-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-dce68e60-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-21T13:10:52.535089Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"65.47","unit":"EUR/hl","window":"6/1/3","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(13,'hel-2011-10-01-dce68e60-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-10-01-dce68e60-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-21T13:10:52.535182Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-10-01","value":"68.13","unit":"EUR/hl","window":"6/1/3","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"corrected":false}}');
INSERT INTO "events" VALUES(14,'hel-2012-01-01-a815edb9-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2012-01-01-a815edb9-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-21T13:10:52.532654Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2012-01-01","value":"72.38","unit":"EUR/hl","window":"3/1","observations":{"2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"corrected":false}}');
INSERT INTO "events" VALUES(15,'hel-2012-01-01-dce68e60-8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2012-01-01-dce68e60-8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-21T13:10:52.535256Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2012-01-01","value":"69.68","unit":"EUR/hl","window":"6/1/3","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"corrected":false}}');
INSERT INTO "events" VALUES(16,'gas-v5-0e348d93a860','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v5-0e348d93a860","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.579227Z","datacontenttype":"application/json","data":{"tariff":"gas","version":5,"valid_from":"2011-07-01","supersedes":2,"hash":"0e348d93a8606fadbd236db630dc22bd6de4cf09476442b300c53ba7912c38a7","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.36","gross":"8.76"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.86","gross":"8.16"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"new":{"unit":"ct/kWh","net":"7.36","gross":"8.76"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"new":{"unit":"ct/kWh","net":"6.86","gross":"8.16"}}}}}');
INSERT INTO "events" VALUES(17,'gas-v6-5ba619851d4d','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v6-5ba619851d4d","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.579227Z","datacontenttype":"application/json","data":{"tariff":"gas","version":6,"valid_from":"2011-10-01","supersedes":3,"hash":"5ba619851d4dae095ed260a0849e66436b05e89104e75dd73620b6858cdba287","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"new":{"unit":"ct/kWh","net":"7.57","gross":"9.01"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"new":{"unit":"ct/kWh","net":"7.07","gross":"8.41"}}}}}');
INSERT INTO "events" VALUES(18,'gas-v7-727e9537bc5c','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v7-727e9537bc5c","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.579227Z","datacontenttype":"application/json","data":{"tariff":"gas","version":7,"valid_from":"2011-12-01","supersedes":null,"hash":"727e9537bc5c1186448f38db1f25f046134a9307c7c3088b7f0e0c248594eb6a","name":"Erdgas","reason":"definition","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"new":{"unit":"ct/kWh","net":"6.84","gross":"8.14"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"new":{"unit":"ct/kWh","net":"6.34","gross":"7.54"}}}}}');
INSERT INTO "events" VALUES(19,'gas-v8-c6515ddeb32c','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v8-c6515ddeb32c","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.579227Z","datacontenttype":"application/json","data":{"tariff":"gas","version":8,"valid_from":"2012-01-01","supersedes":4,"hash":"c6515ddeb32c687a5bed5d78afd639ef3169b8cb3b327aa7f760636d3411a894","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"new":{"unit":"ct/kWh","net":"6.95","gross":"8.27"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"new":{"unit":"ct/kWh","net":"6.45","gross":"7.68"}}}}}');
INSERT INTO "events" VALUES(20,'network-v2-f4a89dc0a042','tarifwerk:price-changes','tarifwerk.price.changed.v1','network','{"specversion":"1.0","id":"network-v2-f4a89dc0a042","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"network","time":"2026-12-21T13:10:52.579227Z","datacontenttype":"application/json","data":{"tariff":"network","version":2,"valid_from":"2011-01-01","supersedes":1,"hash":"f4a89dc0a04201f97519cc9131bd3191640912f74bf397851e9cd79161555839","name":"Netz","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.853","gross":"1.015"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"new":{"unit":"ct/kWh","net":"0.853","gross":"1.015"}}}}}');
INSERT INTO "events" VALUES(21,'supply-v2-639612b07cf2','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v2-639612b07cf2","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-21T13:10:52.579227Z","datacontenttype":"application/json","data":{"tariff":"supply","version":2,"valid_from":"2011-07-01","supersedes":1,"hash":"639612b07cf2b9f6c8150894b399c793406da30bc53e126c7d3640d25a9c983a","name":"Wärme","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}},"changes":{"arbeitspreis":{"old":{"unit":"ct/kWh","net":"6.60","gross":"7.85"},"new":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}}}}}');
INSERT INTO "events" VALUES(22,'26e3b0d5-f728-4483-9ce9-d4ef0fcf4c11','tarifwerk:alerts','tarifwerk.tariff.held.v1','supply','{"specversion":"1.0","id":"26e3b0d5-f728-4483-9ce9-d4ef0fcf4c11","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.tariff.held.v1","subject":"supply","time":"2026-12-21T13:10:52.583693Z","datacontenttype":"application/json","data":{"message":"supply is held on 2012-01-01: arbeitspreis moves from 6.62 to 6.97, more than 1 %","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(23,'gas-v9-2568d789b862','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v9-2568d789b862","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.630180Z","datacontenttype":"application/json","data":{"tariff":"gas","version":9,"valid_from":"2011-10-01","supersedes":6,"hash":"2568d789b86282faf29fe753cbcac96aa4524f363683d1de19e9abcdaa60e5ea","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"new":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"}}}}}');
INSERT INTO "events" VALUES(24,'gas-v10-a916afa3f56a','tarifwerk:price-changes','tarifwerk.price.withdrawn.v1','gas','{"specversion":"1.0","id":"gas-v10-a916afa3f56a","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.withdrawn.v1","subject":"gas","time":"2026-12-21T13:10:52.630180Z","datacontenttype":"application/json","data":{"tariff":"gas","version":10,"valid_from":"2011-12-01","supersedes":7,"hash":"a916afa3f56ab65be85a736c12c4568f67502b00bbfd39a1ed41428a8a4afe39","why":"after a correction, no sheet starts on this date","blocked":false}}');
INSERT INTO "events" VALUES(25,'gas-v11-30d9630dbdd8','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v11-30d9630dbdd8","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-21T13:10:52.630180Z","datacontenttype":"application/json","data":{"tariff":"gas","version":11,"valid_from":"2012-01-01","supersedes":8,"hash":"30d9630dbdd88eaf0b6d4ce5ddfc0e3d8ae71441d1fded61a1bca46fb7b108b7","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.61","gross":"9.06"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.18","gross":"8.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"new":{"unit":"ct/kWh","net":"7.61","gross":"9.06"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"new":{"unit":"ct/kWh","net":"7.18","gross":"8.54"}}}}}');
INSERT INTO "events" VALUES(26,'supply-v3-37a840863abe','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v3-37a840863abe","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-21T13:10:52.630180Z","datacontenttype":"application/json","data":{"tariff":"supply","version":3,"valid_from":"2012-01-01","supersedes":null,"hash":"37a840863abef4b3a686ea8a80826797b6c4d0fc909626def23fae549ceb0c5e","name":"Wärme","reason":"adjustment","valid_until":null,"provisional":false,"late":true,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}},"changes":{"arbeitspreis":{"old":{"unit":"ct/kWh","net":"6.62","gross":"7.88"},"new":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}}}}}');
INSERT INTO "events" VALUES(27,'gas-v12-daa15d8c90a5','tarifwerk:price-changes','tarifwerk.price.withdrawn.v1','gas','{"specversion":"1.0","id":"gas-v12-daa15d8c90a5","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.price.withdrawn.v1","subject":"gas","time":"2026-12-21T13:10:52.651519Z","datacontenttype":"application/json","data":{"tariff":"gas","version":12,"valid_from":"2012-01-01","supersedes":11,"hash":"daa15d8c90a5a2caef135082b1f048226f995e73c80f0c59d7f1a14d20ed1412","why":"series hel has no value for 2011-11","blocked":true}}');
INSERT INTO "events" VALUES(28,'dbef34fd-ac5c-47e0-a4d6-3f04960c9106','tarifwerk:alerts','tarifwerk.tariff.blocked.v1','gas','{"specversion":"1.0","id":"dbef34fd-ac5c-47e0-a4d6-3f04960c9106","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.tariff.blocked.v1","subject":"gas","time":"2026-12-21T13:10:52.655758Z","datacontenttype":"application/json","data":{"message":"gas is blocked on 2012-01-01: series hel has no value for 2011-11","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(29,'07ac19a8-d4b3-4604-b2b4-841ba326f5f1','tarifwerk:alerts','tarifwerk.message.abandoned.v1','tarifwerk:repricing','{"specversion":"1.0","id":"07ac19a8-d4b3-4604-b2b4-841ba326f5f1","source":"urn:uuid:9708b401-d940-442b-8024-c0337d50e28c","type":"tarifwerk.message.abandoned.v1","subject":"tarifwerk:repricing","time":"2026-12-21T13:10:52.662450Z","datacontenttype":"application/json","data":{"message":"message 2c765ba00673 was set aside: no event","valid_from":null}}');
CREATE TABLE identity (
	id TEXT NOT NULL, 
	CONSTRAINT pk_identity PRIMARY KEY (id)
);
INSERT INTO "identity" VALUES('9708b401-d940-442b-8024-c0337d50e28c');
CREATE TABLE observations (
	series TEXT NOT NULL, 
	change INTEGER NOT NULL, 
	period TEXT NOT NULL, 
	value TEXT, 
	unit TEXT, 
	frequency TEXT NOT NULL, 
	CONSTRAINT pk_observations PRIMARY KEY (series, change, period)
);
INSERT INTO "observations" VALUES('umsatzsteuer',1,'2007-01-01','19','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer',1,'2020-07-01','16','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer',1,'2021-01-01','19','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer-gas-waerme',2,'2007-01-01','19','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer-gas-waerme',2,'2020-07-01','16','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer-gas-waerme',2,'2021-01-01','19','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer-gas-waerme',2,'2022-10-01','7','%','in-force');
INSERT INTO "observations" VALUES('umsatzsteuer-gas-waerme',2,'2024-04-01','19','%','in-force');
INSERT INTO "observations" VALUES('energiesteuer-erdgas',3,'2011-01-01','5.50','EUR/MWh','in-force');
INSERT INTO "observations" VALUES('co2-preis-behg',4,'2021','25','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg',4,'2022','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg',4,'2023','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg',4,'2024','45','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg',4,'2025','55','EUR/t','yearly');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2022-10-01','0.059','ct/kWh','in-force');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2023-07-01','0.145','ct/kWh','in-force');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2024-01-01','0.186','ct/kWh','in-force');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2024-07-01','0.250','ct/kWh','in-force');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2025-01-01','0.299','ct/kWh','in-force');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2025-07-01','0.289','ct/kWh','in-force');
INSERT INTO "observations" VALUES('gasspeicherumlage',5,'2026-01-01','0','ct/kWh','in-force');
INSERT INTO "observations" VALUES('hel',8,'2010-12','59.21','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-01','63.08','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-02','65.38','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-03','69.41','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-04','69.86','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-05','65.85','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-06','68.36','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-07','69.07','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-08','66.20','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-09','68.77','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-10','71.47','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',8,'2011-11','74.19','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',10,'2011-04','70.86','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',14,'2011-11',NULL,'EUR/hl','monthly');
CREATE TABLE source_states (
	series TEXT NOT NULL, 
	description TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	last_success TEXT, 
	last_attempt TEXT, 
	error TEXT, 
	failures INTEGER NOT NULL, 
	next_attempt TEXT, 
	CONSTRAINT pk_source_states PRIMARY KEY (series)
);
CREATE TABLE subscriptions (
	id TEXT NOT NULL, 
	url TEXT NOT NULL, 
	tariffs TEXT NOT NULL, 
	types TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	old_secrets TEXT NOT NULL, 
	created_at TEXT NOT NULL, 
	created_by TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	failures INTEGER NOT NULL, 
	down_since TEXT, 
	paused_until TEXT, 
	disabled_reason TEXT, 
	CONSTRAINT pk_subscriptions PRIMARY KEY (id)
);
INSERT INTO "subscriptions" VALUES('sub-ee085ae849','http://127.0.0.1:9/hook','[]','["tarifwerk.source.failed.v1"]','whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA','{}','2026-12-21T13:10:52.801894Z','pricing',29,0,NULL,NULL,NULL);
CREATE TABLE tariffs (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	due_on DATE, 
	review_from DATE, 
	state TEXT NOT NULL, 
	next_on DATE, 
	reason TEXT, 
	figures TEXT, 
	last_version INTEGER NOT NULL, 
	last_hash TEXT NOT NULL, 
	last_date DATE, 
	newest INTEGER, 
	late_version INTEGER, 
	CONSTRAINT pk_tariffs PRIMARY KEY (id)
);
INSERT INTO "tariffs" VALUES('network','Netz','gas-network',4,'2020-07-01',NULL,'current','2020-07-01',NULL,NULL,2,'f4a89dc0a04201f97519cc9131bd3191640912f74bf397851e9cd79161555839','2011-01-01',20,NULL);
INSERT INTO "tariffs" VALUES('supply','Wärme','heat',11,'2012-07-01',NULL,'current','2012-07-01',NULL,NULL,3,'37a840863abef4b3a686ea8a80826797b6c4d0fc909626def23fae549ceb0c5e','2012-01-01',26,3);
INSERT INTO "tariffs" VALUES('gas','Erdgas','gas',11,NULL,NULL,'blocked','2012-01-01','series hel has no value for 2011-11',NULL,12,'daa15d8c90a5a2caef135082b1f048226f995e73c80f0c59d7f1a14d20ed1412','2012-01-01',23,NULL);
CREATE TABLE tokens (
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	can_write BOOLEAN NOT NULL, 
	created_at TEXT NOT NULL, 
	revoked_at TEXT, 
	CONSTRAINT pk_tokens PRIMARY KEY (digest)
);
INSERT INTO "tokens" VALUES('9cd412b783f58ff634d73874f4f4cbaf314c3f8d34093f601aca5e284056e14b','billing',1,'2026-12-21T13:10:52.666815Z',NULL);
CREATE TABLE versions (
	position INTEGER NOT NULL, 
	tariff TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	valid_from DATE NOT NULL, 
	valid_until DATE, 
	reason TEXT NOT NULL, 
	supersedes INTEGER, 
	known INTEGER NOT NULL, 
	recorded_at TEXT NOT NULL, 
	published_on DATE NOT NULL, 
	late BOOLEAN NOT NULL, 
	hash TEXT NOT NULL, 
	content TEXT, 
	CONSTRAINT pk_versions PRIMARY KEY (position)
);
INSERT INTO "versions" VALUES(1,'gas',1,'2011-04-01',NULL,'initial',NULL,8,'2026-12-21T13:10:52.502742Z','2012-01-01',0,'ba5225d851fd0533f9cf0acb4f458c508ea35f5d77daf5a155b9da1f62c0e8ba','{"valid_from":"2011-04-01","cause":"initial","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(2,'gas',2,'2011-07-01',NULL,'adjustment',NULL,8,'2026-12-21T13:10:52.502742Z','2012-01-01',0,'bdbe356c61a5d6e78533be5657f082cce018b19563f4b7aadf3b64592c029f51','{"valid_from":"2011-07-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-07-01":{"value":"65.47","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.465"},"2011-04-01":{"value":"59.01","unit":null,"given":true}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(3,'gas',3,'2011-10-01',NULL,'adjustment',NULL,8,'2026-12-21T13:10:52.502742Z','2012-01-01',0,'0630e38b1aea9d8b4390854b354933659430334a7ea9f2ddd177f76a52f29073','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-10-01":{"value":"68.13","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.125"},"2011-07-01":{"value":"65.47","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.465"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(4,'gas',4,'2012-01-01',NULL,'adjustment',NULL,8,'2026-12-21T13:10:52.502742Z','2012-01-01',0,'992957207d9c84c3091fbbc6310ef56c585a94868b55fe82692f3cc73103a79c','{"valid_from":"2012-01-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.13","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.125"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(5,'network',1,'2011-01-01',NULL,'initial',NULL,8,'2026-12-21T13:10:52.502742Z','2012-01-01',0,'f9ba1d4fdf9511e20d127af2252dbb704f52811f0988d177e757c0c1c6993802','{"valid_from":"2011-01-01","cause":"initial","definition":"1d6d3d4341d9ae93878ca85ffbdf787506543ca077eaadeb96ee8fd0de2881e2","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(6,'supply',1,'2011-07-01',NULL,'initial',NULL,8,'2026-12-21T13:10:52.502742Z','2012-01-01',0,'146216f818c089eae7dc00a4918b999343f098ee23d8765ba89d1fa2df18b7d3','{"valid_from":"2011-07-01","cause":"initial","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}},"inputs":{"HEL":{"2011-07-01":{"value":"67.78","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"3/1"}},"TAX":{"2011-07-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2011-07-01":{"value":"0.833","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}},"carried":{}}');
INSERT INTO "versions" VALUES(16,'gas',5,'2011-07-01',NULL,'correction',2,10,'2026-12-21T13:10:52.579227Z','2012-01-01',0,'0e348d93a8606fadbd236db630dc22bd6de4cf09476442b300c53ba7912c38a7','{"valid_from":"2011-07-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.36","gross":"8.76"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.86","gross":"8.16"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"},"2011-04-01":{"value":"59.01","unit":null,"given":true}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(17,'gas',6,'2011-10-01',NULL,'correction',3,10,'2026-12-21T13:10:52.579227Z','2012-01-01',0,'5ba619851d4dae095ed260a0849e66436b05e89104e75dd73620b6858cdba287','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"},"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(18,'gas',7,'2011-12-01',NULL,'definition',NULL,10,'2026-12-21T13:10:52.579227Z','2012-01-01',0,'727e9537bc5c1186448f38db1f25f046134a9307c7c3088b7f0e0c248594eb6a','{"valid_from":"2011-12-01","cause":"definition","definition":"7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(19,'gas',8,'2012-01-01',NULL,'correction',4,10,'2026-12-21T13:10:52.579227Z','2012-01-01',0,'c6515ddeb32c687a5bed5d78afd639ef3169b8cb3b327aa7f760636d3411a894','{"valid_from":"2012-01-01","cause":"adjustment","definition":"7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"}}},"carried":{"grundpreis":"2011-12-01"}}');
INSERT INTO "versions" VALUES(20,'network',2,'2011-01-01',NULL,'correction',1,10,'2026-12-21T13:10:52.579227Z','2012-01-01',0,'f4a89dc0a04201f97519cc9131bd3191640912f74bf397851e9cd79161555839','{"valid_from":"2011-01-01","cause":"initial","definition":"051b29c08fe5754248f5600a473861e3d6833fab1e9fa23972d421a9a9b64fcd","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.853","gross":"1.015"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(21,'supply',2,'2011-07-01',NULL,'correction',1,10,'2026-12-21T13:10:52.579227Z','2012-01-01',0,'639612b07cf2b9f6c8150894b399c793406da30bc53e126c7d3640d25a9c983a','{"valid_from":"2011-07-01","cause":"initial","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}},"inputs":{"HEL":{"2011-07-01":{"value":"67.78","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"3/1"}},"TAX":{"2011-07-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2011-07-01":{"value":"0.853","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}},"carried":{}}');
INSERT INTO "versions" VALUES(23,'gas',9,'2011-10-01',NULL,'correction',6,13,'2026-12-21T13:10:52.630180Z','2012-01-01',0,'2568d789b86282faf29fe753cbcac96aa4524f363683d1de19e9abcdaa60e5ea','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"},"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(24,'gas',10,'2011-12-01',NULL,'withdrawal',7,13,'2026-12-21T13:10:52.630180Z','2012-01-01',0,'a916afa3f56ab65be85a736c12c4568f67502b00bbfd39a1ed41428a8a4afe39',NULL);
INSERT INTO "versions" VALUES(25,'gas',11,'2012-01-01',NULL,'correction',8,13,'2026-12-21T13:10:52.630180Z','2012-01-01',0,'30d9630dbdd88eaf0b6d4ce5ddfc0e3d8ae71441d1fded61a1bca46fb7b108b7','{"valid_from":"2012-01-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.61","gross":"9.06"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.18","gross":"8.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(26,'supply',3,'2012-01-01',NULL,'adjustment',NULL,13,'2026-12-21T13:10:52.630180Z','2012-01-01',1,'37a840863abef4b3a686ea8a80826797b6c4d0fc909626def23fae549ceb0c5e','{"valid_from":"2012-01-01","cause":"adjustment","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}},"inputs":{"HEL":{"2012-01-01":{"value":"72.38","unit":"EUR/hl","series":"hel","observations":{"2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"3/1"}},"TAX":{"2012-01-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2012-01-01":{"value":"0.853","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}},"carried":{}}');
INSERT INTO "versions" VALUES(27,'gas',12,'2012-01-01',NULL,'suspension',11,14,'2026-12-21T13:10:52.651519Z','2012-01-01',0,'daa15d8c90a5a2caef135082b1f048226f995e73c80f0c59d7f1a14d20ed1412',NULL);
CREATE INDEX deliveries_of_subscription ON deliveries (subscription, id);
CREATE INDEX deliveries_by_state ON deliveries (state, subscription, subject, next_attempt_at, id);
CREATE INDEX deliveries_by_due_time ON deliveries (subscription, next_attempt_at, id);
CREATE INDEX definitions_by_change ON definitions (change, tariff, valid_from);
CREATE UNIQUE INDEX versions_of_tariff ON versions (tariff, version);
CREATE INDEX tariffs_by_due_date ON tariffs (due_on);
CREATE INDEX dependencies_of_tariff ON dependencies (tariff);
CREATE INDEX demands_by_due_date ON demands (due_on);
COMMIT;
