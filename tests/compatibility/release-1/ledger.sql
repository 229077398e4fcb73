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
INSERT INTO "changes" VALUES(1,'2026-12-22T10:33:25.805863Z','tarifwerk',NULL,'UStG §§ 12, 28',NULL,'2f198c8ceb87b2b6ef6da335ccba38072029dcc3d14eb3f84e01add6c03ea68b');
INSERT INTO "changes" VALUES(2,'2026-12-22T10:33:25.811559Z','tarifwerk',NULL,'UStG §§ 12, 28 (5), (6)',NULL,'9b694b529929c8e36cce383d500cff4db0ad59e92d2b90ffe792a6691c51cc40');
INSERT INTO "changes" VALUES(3,'2026-12-22T10:33:25.813736Z','tarifwerk',NULL,'EnergieStG § 2',NULL,'eb181add39ef1d7a43c1b4add3dc13a304c65eab84a4d57e07a1ac32ea4c8f58');
INSERT INTO "changes" VALUES(4,'2026-12-22T10:33:25.815947Z','tarifwerk',NULL,'BEHG § 10',NULL,'1d6d2dc128c18933c76c33326b7b5295913e13e2174deb5191eb5a09db880849');
INSERT INTO "changes" VALUES(5,'2026-12-22T10:33:25.824207Z','tarifwerk',NULL,'Trading Hub Europe; EnWG § 35e',NULL,'53ee04765493a5e28a6515929023f4e1fa34e68a4de2400871a77745f15f316b');
INSERT INTO "changes" VALUES(6,'2026-12-22T10:33:25.902446Z','pricing',NULL,NULL,NULL,'5103c32a319e1d77dfc84c2a46994ef8b5bf2f8f6b1e81070c45ea4e54c8a8b7');
INSERT INTO "changes" VALUES(7,'2026-12-22T10:33:25.922074Z','pricing',NULL,NULL,NULL,'64afb2be89f8ccd92349f404cc0df2242eebc46766d40e377746bdebe8f4303b');
INSERT INTO "changes" VALUES(8,'2026-12-22T10:33:25.930590Z','pricing',NULL,'a test',NULL,'918c5bc74785b5d74952e466b828327251ba60351152875411caf62b28c17410');
INSERT INTO "changes" VALUES(9,'2026-12-22T10:33:25.957303Z','pricing',NULL,NULL,NULL,'7aa1485d128329468493f518647f4a4a0975f537a26758441afd3f34de0d0635');
INSERT INTO "changes" VALUES(10,'2026-12-22T10:33:25.965683Z','pricing','revised','a test',NULL,'cf12dd10c52d8d1fef7acf90d7b7915daaf298cd39fbb2eb5800d8ef8391c446');
INSERT INTO "changes" VALUES(11,'2026-12-22T10:33:25.983973Z','pricing','as agreed',NULL,NULL,'454ea8348b22a4c75a9894dee8060a21aa0caebfd0727ef109e97419864563df');
INSERT INTO "changes" VALUES(12,'2026-12-22T10:33:25.986547Z','pricing','as agreed',NULL,NULL,'d1fc57aa225f3516ecda04100094468d1efe9735e4a55133d389166f580e4284');
INSERT INTO "changes" VALUES(13,'2026-12-22T10:33:25.991776Z','pricing','as agreed',NULL,NULL,'1374dbbe838adfd492a965efafc9a51b4fdb6958f77cc7d6a889e2fbddaaf4d3');
INSERT INTO "changes" VALUES(14,'2026-12-22T10:33:26.003455Z','pricing','withdrawn at the source',NULL,NULL,'d6d8ea5ce1ef71766cef0a1dc2daf98034be2d910713b394bfe8469d4c8cd7d3');
CREATE TABLE dead_letters (
	id TEXT NOT NULL, 
	recorded_at TEXT NOT NULL, 
	stream TEXT NOT NULL, 
	error TEXT NOT NULL, 
	body TEXT NOT NULL, 
	CONSTRAINT pk_dead_letters PRIMARY KEY (id)
);
INSERT INTO "dead_letters" VALUES('2c765ba00673','2026-12-22T10:33:26.013660Z','tarifwerk:repricing','no event','/w==');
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
INSERT INTO "dependencies" VALUES('series','hel','supply',0);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','supply',1);
INSERT INTO "dependencies" VALUES('series','energiesteuer-erdgas','supply',1);
INSERT INTO "dependencies" VALUES('tariff','network','supply',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer','network',1);
INSERT INTO "dependencies" VALUES('series','hel','gas',0);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','gas',1);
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
INSERT INTO "events" VALUES(1,'gas-v1-814b9706e44d','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v1-814b9706e44d","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.939640Z","datacontenttype":"application/json","data":{"tariff":"gas","version":1,"valid_from":"2011-04-01","supersedes":null,"hash":"814b9706e44dbc1b83b48410d215b3bfa1c35f48c982af1eb03c6e48e395d1b9","name":"Erdgas","reason":"initial","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":null,"new":{"unit":"ct/kWh","net":"6.84","gross":"8.14"}},"arbeitspreis.2":{"old":null,"new":{"unit":"ct/kWh","net":"6.34","gross":"7.54"}},"grundpreis":{"old":null,"new":{"unit":"EUR/a","net":"40.00","gross":"47.60"}}}}}');
INSERT INTO "events" VALUES(2,'gas-v2-79ee7edf5a8a','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v2-79ee7edf5a8a","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.939640Z","datacontenttype":"application/json","data":{"tariff":"gas","version":2,"valid_from":"2011-07-01","supersedes":null,"hash":"79ee7edf5a8ad560890e239f0ac62316ea18bc5d806bb5c4f40dd144008002fc","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"new":{"unit":"ct/kWh","net":"7.34","gross":"8.73"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"new":{"unit":"ct/kWh","net":"6.84","gross":"8.14"}}}}}');
INSERT INTO "events" VALUES(3,'gas-v3-1ed74b8fec0f','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v3-1ed74b8fec0f","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.939640Z","datacontenttype":"application/json","data":{"tariff":"gas","version":3,"valid_from":"2011-10-01","supersedes":null,"hash":"1ed74b8fec0f6358f54e7eff104052e8b35ca0e03c134c77bf91c0719fc56b7e","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"new":{"unit":"ct/kWh","net":"7.55","gross":"8.98"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"new":{"unit":"ct/kWh","net":"7.05","gross":"8.39"}}}}}');
INSERT INTO "events" VALUES(4,'gas-v4-137374f991d3','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v4-137374f991d3","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.939640Z","datacontenttype":"application/json","data":{"tariff":"gas","version":4,"valid_from":"2012-01-01","supersedes":null,"hash":"137374f991d32d2e734f8994af9d87ed14aa6a00ac363d5ac80f5e849fa7b6ba","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"new":{"unit":"ct/kWh","net":"7.67","gross":"9.13"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"new":{"unit":"ct/kWh","net":"7.17","gross":"8.53"}}}}}');
INSERT INTO "events" VALUES(5,'network-v1-89debcb6d59d','tarifwerk:price-changes','tarifwerk.price.changed.v1','network','{"specversion":"1.0","id":"network-v1-89debcb6d59d","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"network","time":"2026-12-22T10:33:25.939640Z","datacontenttype":"application/json","data":{"tariff":"network","version":1,"valid_from":"2011-01-01","supersedes":null,"hash":"89debcb6d59dbd8ab20f48a8f1871aada4ca95404b376163a9518bd90a930b84","name":"Netz","reason":"initial","valid_until":null,"provisional":true,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"changes":{"arbeitspreis.1":{"old":null,"new":{"unit":"ct/kWh","net":"0.833","gross":"0.991"}},"arbeitspreis.2":{"old":null,"new":{"unit":"ct/kWh","net":"0.700","gross":"0.833"}},"arbeitspreis.2.sockel":{"old":null,"new":{"unit":"EUR/a","net":"8.33","gross":"9.91"}},"messung.1":{"old":null,"new":{"unit":"EUR/a","net":"10","gross":"11.90"}},"messung.2":{"old":null,"new":{"unit":"EUR/a","net":"30","gross":"35.70"}}}}}');
INSERT INTO "events" VALUES(6,'supply-v1-ef76b5b560b3','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v1-ef76b5b560b3","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-22T10:33:25.939640Z","datacontenttype":"application/json","data":{"tariff":"supply","version":1,"valid_from":"2011-07-01","supersedes":null,"hash":"ef76b5b560b3a60f254e39c1fdf033b46863ff7a61f0027c288739663f29f83e","name":"Wärme","reason":"initial","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}},"changes":{"arbeitspreis":{"old":null,"new":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}}}}}');
INSERT INTO "events" VALUES(7,'98b1c694-572b-4678-a57f-9dfe95ab567b','tarifwerk:alerts','tarifwerk.tariff.held.v1','supply','{"specversion":"1.0","id":"98b1c694-572b-4678-a57f-9dfe95ab567b","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.tariff.held.v1","subject":"supply","time":"2026-12-22T10:33:25.942509Z","datacontenttype":"application/json","data":{"message":"supply is held on 2012-01-01: arbeitspreis moves from 6.60 to 6.95, more than 1 %","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(8,'umsatzsteuer-2011-01-01-8-d76b8254a150','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer','{"specversion":"1.0","id":"umsatzsteuer-2011-01-01-8-d76b8254a150","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer","time":"2026-12-22T10:33:25.949860Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer","valid_from":"2011-01-01","value":"19","unit":"%","window":null,"observations":{"2007-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(9,'umsatzsteuer-gas-waerme-2011-04-01-8-6f940bc8ca13','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2011-04-01-8-6f940bc8ca13","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-22T10:33:25.950911Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2011-04-01","value":"19","unit":"%","window":null,"observations":{"2007-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(10,'energiesteuer-erdgas-2011-07-01-8-ccdd4e3d4b0a','tarifwerk:index-updates','tarifwerk.index.updated.v1','energiesteuer-erdgas','{"specversion":"1.0","id":"energiesteuer-erdgas-2011-07-01-8-ccdd4e3d4b0a","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"energiesteuer-erdgas","time":"2026-12-22T10:33:25.952562Z","datacontenttype":"application/json","data":{"series":"energiesteuer-erdgas","valid_from":"2011-07-01","value":"0.55","unit":"ct/kWh","window":null,"observations":{"2011-01-01":"5.50"},"corrected":false}}');
INSERT INTO "events" VALUES(11,'hel-2011-07-01-8-6d25dc884843','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-8-6d25dc884843","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-22T10:33:25.951770Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"67.78","unit":"EUR/hl","window":"3/1","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(12,'hel-2011-07-01-8-bcc029fe9808','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-8-bcc029fe9808","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-22T10:33:25.953598Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"65.47","unit":"EUR/hl","window":"6/1/3","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(13,'hel-2011-10-01-8-264d565a3df0','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-10-01-8-264d565a3df0","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-22T10:33:25.953687Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-10-01","value":"68.13","unit":"EUR/hl","window":"6/1/3","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"corrected":false}}');
INSERT INTO "events" VALUES(14,'hel-2012-01-01-8-44c448e999b8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2012-01-01-8-44c448e999b8","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-22T10:33:25.951862Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2012-01-01","value":"72.38","unit":"EUR/hl","window":"3/1","observations":{"2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"corrected":false}}');
INSERT INTO "events" VALUES(15,'hel-2012-01-01-8-4f2c29d9e96a','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2012-01-01-8-4f2c29d9e96a","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-22T10:33:25.953776Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2012-01-01","value":"69.68","unit":"EUR/hl","window":"6/1/3","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"corrected":false}}');
INSERT INTO "events" VALUES(16,'gas-v5-728815a39315','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v5-728815a39315","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.972424Z","datacontenttype":"application/json","data":{"tariff":"gas","version":5,"valid_from":"2011-07-01","supersedes":2,"hash":"728815a393154a0c59ea4e090e7d9b6ef7a8555633e20d5848690311fe54b92c","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.36","gross":"8.76"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.86","gross":"8.16"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"new":{"unit":"ct/kWh","net":"7.36","gross":"8.76"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"new":{"unit":"ct/kWh","net":"6.86","gross":"8.16"}}}}}');
INSERT INTO "events" VALUES(17,'gas-v6-232250638875','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v6-232250638875","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.972424Z","datacontenttype":"application/json","data":{"tariff":"gas","version":6,"valid_from":"2011-10-01","supersedes":3,"hash":"2322506388755651e91cb011b59ac3e5d1b7329445c17bc1de513fa0e3d5ae91","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"new":{"unit":"ct/kWh","net":"7.57","gross":"9.01"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"new":{"unit":"ct/kWh","net":"7.07","gross":"8.41"}}}}}');
INSERT INTO "events" VALUES(18,'gas-v7-f3f0616621a6','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v7-f3f0616621a6","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.972424Z","datacontenttype":"application/json","data":{"tariff":"gas","version":7,"valid_from":"2011-12-01","supersedes":null,"hash":"f3f0616621a6a56648f85035284e2b5af5cf5c2f30d8311ce0a6fe179ad8aeaf","name":"Erdgas","reason":"definition","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"new":{"unit":"ct/kWh","net":"6.84","gross":"8.14"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"new":{"unit":"ct/kWh","net":"6.34","gross":"7.54"}}}}}');
INSERT INTO "events" VALUES(19,'gas-v8-beffe02a16bc','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v8-beffe02a16bc","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.972424Z","datacontenttype":"application/json","data":{"tariff":"gas","version":8,"valid_from":"2012-01-01","supersedes":4,"hash":"beffe02a16bc2ced5478d478f752cd7772b837dee87814cd92ffc99a3920d9e5","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"new":{"unit":"ct/kWh","net":"6.95","gross":"8.27"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"new":{"unit":"ct/kWh","net":"6.45","gross":"7.68"}}}}}');
INSERT INTO "events" VALUES(20,'network-v2-dbae1a0189f3','tarifwerk:price-changes','tarifwerk.price.changed.v1','network','{"specversion":"1.0","id":"network-v2-dbae1a0189f3","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"network","time":"2026-12-22T10:33:25.972424Z","datacontenttype":"application/json","data":{"tariff":"network","version":2,"valid_from":"2011-01-01","supersedes":1,"hash":"dbae1a0189f3d30cf3aa71d0bb35b6f645ba4d8195f180af90474b67cd0fa8b3","name":"Netz","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.853","gross":"1.015"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"new":{"unit":"ct/kWh","net":"0.853","gross":"1.015"}}}}}');
INSERT INTO "events" VALUES(21,'supply-v2-dbd361241d09','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v2-dbd361241d09","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-22T10:33:25.972424Z","datacontenttype":"application/json","data":{"tariff":"supply","version":2,"valid_from":"2011-07-01","supersedes":1,"hash":"dbd361241d092396dccd83f0fa2953f3919d16a202e9eca661b485ae809f7ecc","name":"Wärme","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}},"changes":{"arbeitspreis":{"old":{"unit":"ct/kWh","net":"6.60","gross":"7.85"},"new":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}}}}}');
INSERT INTO "events" VALUES(22,'26cc5a15-7452-4010-b3e6-c107401793cc','tarifwerk:alerts','tarifwerk.tariff.held.v1','supply','{"specversion":"1.0","id":"26cc5a15-7452-4010-b3e6-c107401793cc","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.tariff.held.v1","subject":"supply","time":"2026-12-22T10:33:25.975044Z","datacontenttype":"application/json","data":{"message":"supply is held on 2012-01-01: arbeitspreis moves from 6.62 to 6.97, more than 1 %","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(23,'gas-v9-19cef4f07476','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v9-19cef4f07476","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.998086Z","datacontenttype":"application/json","data":{"tariff":"gas","version":9,"valid_from":"2011-10-01","supersedes":6,"hash":"19cef4f07476d4b5af1868a45a8366337bf168448786be46ec6b43012fff96c0","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"new":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"}}}}}');
INSERT INTO "events" VALUES(24,'gas-v10-ee919053cf79','tarifwerk:price-changes','tarifwerk.price.withdrawn.v1','gas','{"specversion":"1.0","id":"gas-v10-ee919053cf79","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.withdrawn.v1","subject":"gas","time":"2026-12-22T10:33:25.998086Z","datacontenttype":"application/json","data":{"tariff":"gas","version":10,"valid_from":"2011-12-01","supersedes":7,"hash":"ee919053cf79f87aac2f7a5fdc17bab6125d855f9276ea5ac53f4572e6746894","why":"after a correction, no sheet starts on this date","blocked":false}}');
INSERT INTO "events" VALUES(25,'gas-v11-02d514c36dc2','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v11-02d514c36dc2","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-22T10:33:25.998086Z","datacontenttype":"application/json","data":{"tariff":"gas","version":11,"valid_from":"2012-01-01","supersedes":8,"hash":"02d514c36dc261369973d978a95dac09ce729a7f650f9cde9ce182c26807d313","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.61","gross":"9.06"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.18","gross":"8.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"changes":{"arbeitspreis.1":{"old":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"new":{"unit":"ct/kWh","net":"7.61","gross":"9.06"}},"arbeitspreis.2":{"old":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"new":{"unit":"ct/kWh","net":"7.18","gross":"8.54"}}}}}');
INSERT INTO "events" VALUES(26,'supply-v3-574dc7836ec5','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v3-574dc7836ec5","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-22T10:33:25.998086Z","datacontenttype":"application/json","data":{"tariff":"supply","version":3,"valid_from":"2012-01-01","supersedes":null,"hash":"574dc7836ec54d21f63a4397665028448c0257d15a063f941777362f078a9423","name":"Wärme","reason":"adjustment","valid_until":null,"provisional":false,"late":true,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}},"changes":{"arbeitspreis":{"old":{"unit":"ct/kWh","net":"6.62","gross":"7.88"},"new":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}}}}}');
INSERT INTO "events" VALUES(27,'gas-v12-cbe749db23ec','tarifwerk:price-changes','tarifwerk.price.withdrawn.v1','gas','{"specversion":"1.0","id":"gas-v12-cbe749db23ec","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.price.withdrawn.v1","subject":"gas","time":"2026-12-22T10:33:26.009778Z","datacontenttype":"application/json","data":{"tariff":"gas","version":12,"valid_from":"2012-01-01","supersedes":11,"hash":"cbe749db23ecadc044fbb92f71746f2c4c025d88ee4e4a4c6c6afc98ed892273","why":"series hel has no value for 2011-11","blocked":true}}');
INSERT INTO "events" VALUES(28,'4eae5118-74aa-4398-b67f-3869a496a0d7','tarifwerk:alerts','tarifwerk.tariff.blocked.v1','gas','{"specversion":"1.0","id":"4eae5118-74aa-4398-b67f-3869a496a0d7","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.tariff.blocked.v1","subject":"gas","time":"2026-12-22T10:33:26.011411Z","datacontenttype":"application/json","data":{"message":"gas is blocked on 2012-01-01: series hel has no value for 2011-11","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(29,'e0f4f739-c450-4197-8a51-6b4f10eadde1','tarifwerk:alerts','tarifwerk.message.abandoned.v1','tarifwerk:repricing','{"specversion":"1.0","id":"e0f4f739-c450-4197-8a51-6b4f10eadde1","source":"urn:uuid:dacbea21-90d3-4696-959d-fc9f8ca26d19","type":"tarifwerk.message.abandoned.v1","subject":"tarifwerk:repricing","time":"2026-12-22T10:33:26.014239Z","datacontenttype":"application/json","data":{"message":"message 2c765ba00673 was set aside: no event","valid_from":null}}');
CREATE TABLE identity (
	id TEXT NOT NULL, 
	CONSTRAINT pk_identity PRIMARY KEY (id)
);
INSERT INTO "identity" VALUES('dacbea21-90d3-4696-959d-fc9f8ca26d19');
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
CREATE TABLE subscriber_groups (
	bus TEXT NOT NULL, 
	stream TEXT NOT NULL, 
	name TEXT NOT NULL, 
	CONSTRAINT pk_subscriber_groups PRIMARY KEY (bus, stream, name)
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
INSERT INTO "subscriptions" VALUES('sub-6cbe1ac3be','http://127.0.0.1:9/hook','[]','["tarifwerk.source.failed.v1"]','whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA','{}','2026-12-22T10:33:26.106182Z','pricing',29,0,NULL,NULL,NULL);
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
INSERT INTO "tariffs" VALUES('network','Netz','gas-network',4,'2020-07-01',NULL,'current','2020-07-01',NULL,NULL,2,'dbae1a0189f3d30cf3aa71d0bb35b6f645ba4d8195f180af90474b67cd0fa8b3','2011-01-01',20,NULL);
INSERT INTO "tariffs" VALUES('supply','Wärme','heat',11,'2012-07-01',NULL,'current','2012-07-01',NULL,NULL,3,'574dc7836ec54d21f63a4397665028448c0257d15a063f941777362f078a9423','2012-01-01',26,3);
INSERT INTO "tariffs" VALUES('gas','Erdgas','gas',11,NULL,NULL,'blocked','2012-01-01','series hel has no value for 2011-11',NULL,12,'cbe749db23ecadc044fbb92f71746f2c4c025d88ee4e4a4c6c6afc98ed892273','2012-01-01',23,NULL);
CREATE TABLE tokens (
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	can_write BOOLEAN NOT NULL, 
	created_at TEXT NOT NULL, 
	revoked_at TEXT, 
	CONSTRAINT pk_tokens PRIMARY KEY (digest)
);
INSERT INTO "tokens" VALUES('86259dc9dfebdd99793d25d02e8c561a4f97dc0324f0f02276a5c96e6f561960','billing',1,'2026-12-22T10:33:26.016050Z',NULL);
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
INSERT INTO "versions" VALUES(1,'gas',1,'2011-04-01',NULL,'initial',NULL,8,'2026-12-22T10:33:25.939640Z','2012-01-01',0,'814b9706e44dbc1b83b48410d215b3bfa1c35f48c982af1eb03c6e48e395d1b9','{"valid_from":"2011-04-01","cause":"initial","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(2,'gas',2,'2011-07-01',NULL,'adjustment',NULL,8,'2026-12-22T10:33:25.939640Z','2012-01-01',0,'79ee7edf5a8ad560890e239f0ac62316ea18bc5d806bb5c4f40dd144008002fc','{"valid_from":"2011-07-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-07-01":{"value":"65.47","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.465"},"2011-04-01":{"value":"59.01","unit":null,"given":true}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(3,'gas',3,'2011-10-01',NULL,'adjustment',NULL,8,'2026-12-22T10:33:25.939640Z','2012-01-01',0,'1ed74b8fec0f6358f54e7eff104052e8b35ca0e03c134c77bf91c0719fc56b7e','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-10-01":{"value":"68.13","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.125"},"2011-07-01":{"value":"65.47","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.465"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(4,'gas',4,'2012-01-01',NULL,'adjustment',NULL,8,'2026-12-22T10:33:25.939640Z','2012-01-01',0,'137374f991d32d2e734f8994af9d87ed14aa6a00ac363d5ac80f5e849fa7b6ba','{"valid_from":"2012-01-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.13","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.125"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(5,'network',1,'2011-01-01',NULL,'initial',NULL,8,'2026-12-22T10:33:25.939640Z','2012-01-01',0,'89debcb6d59dbd8ab20f48a8f1871aada4ca95404b376163a9518bd90a930b84','{"valid_from":"2011-01-01","cause":"initial","definition":"1d6d3d4341d9ae93878ca85ffbdf787506543ca077eaadeb96ee8fd0de2881e2","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(6,'supply',1,'2011-07-01',NULL,'initial',NULL,8,'2026-12-22T10:33:25.939640Z','2012-01-01',0,'ef76b5b560b3a60f254e39c1fdf033b46863ff7a61f0027c288739663f29f83e','{"valid_from":"2011-07-01","cause":"initial","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}},"inputs":{"HEL":{"2011-07-01":{"value":"67.78","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"3/1"}},"TAX":{"2011-07-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2011-07-01":{"value":"0.833","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}},"carried":{}}');
INSERT INTO "versions" VALUES(16,'gas',5,'2011-07-01',NULL,'correction',2,10,'2026-12-22T10:33:25.972424Z','2012-01-01',0,'728815a393154a0c59ea4e090e7d9b6ef7a8555633e20d5848690311fe54b92c','{"valid_from":"2011-07-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.36","gross":"8.76"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.86","gross":"8.16"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"},"2011-04-01":{"value":"59.01","unit":null,"given":true}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(17,'gas',6,'2011-10-01',NULL,'correction',3,10,'2026-12-22T10:33:25.972424Z','2012-01-01',0,'2322506388755651e91cb011b59ac3e5d1b7329445c17bc1de513fa0e3d5ae91','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"},"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(18,'gas',7,'2011-12-01',NULL,'definition',NULL,10,'2026-12-22T10:33:25.972424Z','2012-01-01',0,'f3f0616621a6a56648f85035284e2b5af5cf5c2f30d8311ce0a6fe179ad8aeaf','{"valid_from":"2011-12-01","cause":"definition","definition":"7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(19,'gas',8,'2012-01-01',NULL,'correction',4,10,'2026-12-22T10:33:25.972424Z','2012-01-01',0,'beffe02a16bc2ced5478d478f752cd7772b837dee87814cd92ffc99a3920d9e5','{"valid_from":"2012-01-01","cause":"adjustment","definition":"7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"}}},"carried":{"grundpreis":"2011-12-01"}}');
INSERT INTO "versions" VALUES(20,'network',2,'2011-01-01',NULL,'correction',1,10,'2026-12-22T10:33:25.972424Z','2012-01-01',0,'dbae1a0189f3d30cf3aa71d0bb35b6f645ba4d8195f180af90474b67cd0fa8b3','{"valid_from":"2011-01-01","cause":"initial","definition":"051b29c08fe5754248f5600a473861e3d6833fab1e9fa23972d421a9a9b64fcd","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.853","gross":"1.015"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"inputs":{},"carried":{}}');
INSERT INTO "versions" VALUES(21,'supply',2,'2011-07-01',NULL,'correction',1,10,'2026-12-22T10:33:25.972424Z','2012-01-01',0,'dbd361241d092396dccd83f0fa2953f3919d16a202e9eca661b485ae809f7ecc','{"valid_from":"2011-07-01","cause":"initial","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}},"inputs":{"HEL":{"2011-07-01":{"value":"67.78","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"3/1"}},"TAX":{"2011-07-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2011-07-01":{"value":"0.853","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}},"carried":{}}');
INSERT INTO "versions" VALUES(23,'gas',9,'2011-10-01',NULL,'correction',6,13,'2026-12-22T10:33:25.998086Z','2012-01-01',0,'19cef4f07476d4b5af1868a45a8366337bf168448786be46ec6b43012fff96c0','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"},"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(24,'gas',10,'2011-12-01',NULL,'withdrawal',7,13,'2026-12-22T10:33:25.998086Z','2012-01-01',0,'ee919053cf79f87aac2f7a5fdc17bab6125d855f9276ea5ac53f4572e6746894',NULL);
INSERT INTO "versions" VALUES(25,'gas',11,'2012-01-01',NULL,'correction',8,13,'2026-12-22T10:33:25.998086Z','2012-01-01',0,'02d514c36dc261369973d978a95dac09ce729a7f650f9cde9ce182c26807d313','{"valid_from":"2012-01-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.61","gross":"9.06"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.18","gross":"8.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"}}},"carried":{"grundpreis":"2011-04-01"}}');
INSERT INTO "versions" VALUES(26,'supply',3,'2012-01-01',NULL,'adjustment',NULL,13,'2026-12-22T10:33:25.998086Z','2012-01-01',1,'574dc7836ec54d21f63a4397665028448c0257d15a063f941777362f078a9423','{"valid_from":"2012-01-01","cause":"adjustment","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}},"inputs":{"HEL":{"2012-01-01":{"value":"72.38","unit":"EUR/hl","series":"hel","observations":{"2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"3/1"}},"TAX":{"2012-01-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2012-01-01":{"value":"0.853","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}},"carried":{}}');
INSERT INTO "versions" VALUES(27,'gas',12,'2012-01-01',NULL,'suspension',11,14,'2026-12-22T10:33:26.009778Z','2012-01-01',0,'cbe749db23ecadc044fbb92f71746f2c4c025d88ee4e4a4c6c6afc98ed892273',NULL);
CREATE INDEX deliveries_by_due_time ON deliveries (subscription, next_attempt_at, id);
CREATE INDEX deliveries_of_subscription ON deliveries (subscription, id);
CREATE INDEX deliveries_by_state ON deliveries (state, subscription, subject, next_attempt_at, id);
CREATE INDEX definitions_by_change ON definitions (change, tariff, valid_from);
CREATE UNIQUE INDEX versions_of_tariff ON versions (tariff, version);
CREATE INDEX tariffs_by_due_date ON tariffs (due_on);
CREATE INDEX dependencies_of_tariff ON dependencies (tariff);
CREATE INDEX demands_by_due_date ON demands (due_on);
COMMIT;
