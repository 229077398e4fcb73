BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE announcements (
	reading TEXT NOT NULL, 
	valid_from DATE NOT NULL, 
	evidence TEXT NOT NULL, 
	CONSTRAINT pk_announcements PRIMARY KEY (reading, valid_from)
);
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
INSERT INTO "changes" VALUES(1,'2026-12-23T01:34:16.526388Z','tarifwerk',NULL,'UStG §§ 12, 28',NULL,'abe8ce26b94cb8878f94f0795dd73ad3d9b2fac5846a0acede7ebcbcbeffdfbc');
INSERT INTO "changes" VALUES(2,'2026-12-23T01:34:16.535834Z','tarifwerk',NULL,'UStG §§ 12, 28 (5), (6)',NULL,'67b9e907f7c44417b97c47158e75ac174264753321073bb37a87aa44420ad18f');
INSERT INTO "changes" VALUES(3,'2026-12-23T01:34:16.537911Z','tarifwerk',NULL,'EnergieStG § 2',NULL,'775c05f1648e4f2c6cc5f9b047976ade405281023d4db3b00faf58c608e4f542');
INSERT INTO "changes" VALUES(4,'2026-12-23T01:34:16.540030Z','tarifwerk',NULL,'BEHG § 10',NULL,'549271a82c13c80410166d0bfb37019a9f2407b7ecc72e58804c0444a92f86e5');
INSERT INTO "changes" VALUES(5,'2026-12-23T01:34:16.550475Z','tarifwerk',NULL,'Trading Hub Europe; EnWG § 35e',NULL,'53bf1b29fee1f654818eacd5573d9601317d33854447663b07f5f92a1dfbfee5');
INSERT INTO "changes" VALUES(6,'2026-12-23T01:34:16.645072Z','pricing',NULL,NULL,NULL,'78eecc25b80f599a182bcff4d1f0978dbb2801ca3e366ea8793792f20b22efd9');
INSERT INTO "changes" VALUES(7,'2026-12-23T01:34:16.671353Z','pricing',NULL,'a test',NULL,'08cf825bd6caf076aac460d53f558e0f08207b4ecb4609ce21af53b451bc3997');
INSERT INTO "changes" VALUES(8,'2026-12-23T01:34:16.696961Z','pricing','goodwill',NULL,NULL,'68a01b9b65d315bef620e650a109506069ba53c0e2de23225ec599b33e502c6e');
CREATE TABLE dead_letters (
	id TEXT NOT NULL, 
	recorded_at TEXT NOT NULL, 
	stream TEXT NOT NULL, 
	error TEXT NOT NULL, 
	body TEXT NOT NULL, 
	CONSTRAINT pk_dead_letters PRIMARY KEY (id)
);
CREATE TABLE decisions (
	tariff TEXT NOT NULL, 
	change INTEGER NOT NULL, 
	valid_from DATE NOT NULL, 
	kind TEXT NOT NULL, 
	figures TEXT NOT NULL, 
	charged TEXT NOT NULL, 
	CONSTRAINT pk_decisions PRIMARY KEY (tariff, change)
);
INSERT INTO "decisions" VALUES('waived',8,'2020-04-01','waived','','{"ap":"8.20"}');
CREATE TABLE definitions (
	tariff TEXT NOT NULL, 
	valid_from DATE NOT NULL, 
	change INTEGER NOT NULL, 
	digest TEXT, 
	content TEXT, 
	text TEXT, 
	CONSTRAINT pk_definitions PRIMARY KEY (tariff, valid_from, change)
);
INSERT INTO "definitions" VALUES('plain','2020-01-01',6,'93c8957a7c48a0d800953267302911c1c98192e2535c31d7b263cdd26a603e07','{"format":1,"id":"plain","name":"Wärme","kind":"heat","valid_from":"2020-01-01","valid_until":"2020-09-30","adjusts":["01-01","04-01","07-01","10-01"],"vat":"19","inputs":{"W":{"series":"wage","window":[1,0,null]}},"components":{"ap":{"base":"8.00","unit":"ct/kWh","formula":"base * W / 100","threshold":"2"}}}','# The figures are invented.
format: 1
id: plain
name: Wärme
kind: heat
valid_from: 2020-01-01
valid_until: 2020-09-30
vat: 19
adjusts: quarterly
inputs: {W: {series: wage, window: 1/0}}
components: {ap: {unit: ct/kWh, base: 8.00, threshold: 2%, formula: base * W / 100}}
');
INSERT INTO "definitions" VALUES('waived','2020-01-01',6,'a6931d051672d8563321015a804199f56c0b020a13af87a6c2cdca10b929ad7c','{"format":1,"id":"waived","name":"Wärme","kind":"heat","valid_from":"2020-01-01","valid_until":"2020-09-30","adjusts":["01-01","04-01","07-01","10-01"],"vat":"19","inputs":{"W":{"series":"wage","window":[1,0,null]}},"components":{"ap":{"base":"8.00","unit":"ct/kWh","formula":"base * W / 100","threshold":"2"}}}','# The figures are invented.
format: 1
id: waived
name: Wärme
kind: heat
valid_from: 2020-01-01
valid_until: 2020-09-30
vat: 19
adjusts: quarterly
inputs: {W: {series: wage, window: 1/0}}
components: {ap: {unit: ct/kWh, base: 8.00, threshold: 2%, formula: base * W / 100}}
');
INSERT INTO "definitions" VALUES('unapproved','2020-01-01',6,'05f2e9e735c69210ce1fb56f324239b35d7f9a8ab8a49c3f0e1d34ae3589ef72','{"format":1,"id":"unapproved","name":"Wärme","kind":"heat","valid_from":"2020-01-01","valid_until":"2020-09-30","adjusts":["01-01","04-01","07-01","10-01"],"approval":"always","vat":"19","inputs":{"W":{"series":"wage","window":[1,0,null]}},"components":{"ap":{"base":"8.00","unit":"ct/kWh","formula":"base * W / 100","threshold":"2"}}}','# The figures are invented.
format: 1
id: unapproved
name: Wärme
kind: heat
valid_from: 2020-01-01
valid_until: 2020-09-30
vat: 19
adjusts: quarterly
inputs: {W: {series: wage, window: 1/0}}
components: {ap: {unit: ct/kWh, base: 8.00, threshold: 2%, formula: base * W / 100}}
approval: always
');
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
INSERT INTO "demands" VALUES('wage','d6ed618def28ef5fc88fdb1ee2475574','["{\"series\":\"wage\",\"window\":[1,0,null]}",["01-01","04-01","07-01","10-01"]]','2020-01-01','2020-09-30',0,'0001-01-01');
CREATE TABLE dependencies (
	kind TEXT NOT NULL, 
	source TEXT NOT NULL, 
	tariff TEXT NOT NULL, 
	watched BOOLEAN NOT NULL, 
	CONSTRAINT pk_dependencies PRIMARY KEY (kind, source, tariff)
);
INSERT INTO "dependencies" VALUES('series','wage','plain',0);
INSERT INTO "dependencies" VALUES('series','wage','unapproved',0);
INSERT INTO "dependencies" VALUES('series','wage','waived',0);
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
INSERT INTO "events" VALUES(1,'plain-v1-f664342627a7','tarifwerk:price-changes','tarifwerk.price.changed.v1','plain','{"specversion":"1.0","id":"plain-v1-f664342627a7","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"plain","time":"2026-12-23T01:34:16.681163Z","datacontenttype":"application/json","data":{"tariff":"plain","version":1,"valid_from":"2020-01-01","supersedes":null,"hash":"f664342627a71113904df50ea79e1663eab3fa335d36bd7571e679a82bd8a5e5","name":"Wärme","reason":"initial","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.00","gross":"9.52"}},"changes":{"ap":{"old":null,"new":{"unit":"ct/kWh","net":"8.00","gross":"9.52"}}}}}');
INSERT INTO "events" VALUES(2,'plain-v2-c249df6fc119','tarifwerk:price-changes','tarifwerk.price.changed.v1','plain','{"specversion":"1.0","id":"plain-v2-c249df6fc119","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"plain","time":"2026-12-23T01:34:16.681163Z","datacontenttype":"application/json","data":{"tariff":"plain","version":2,"valid_from":"2020-04-01","supersedes":null,"hash":"c249df6fc1195ef453aa236cffde3ac796a7d139facb0adc91ac5dd1f4c8113a","name":"Wärme","reason":"adjustment","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}},"changes":{"ap":{"old":{"unit":"ct/kWh","net":"8.00","gross":"9.52"},"new":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}}}}}');
INSERT INTO "events" VALUES(3,'waived-v1-1d8ff0393d29','tarifwerk:price-changes','tarifwerk.price.changed.v1','waived','{"specversion":"1.0","id":"waived-v1-1d8ff0393d29","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"waived","time":"2026-12-23T01:34:16.681163Z","datacontenttype":"application/json","data":{"tariff":"waived","version":1,"valid_from":"2020-01-01","supersedes":null,"hash":"1d8ff0393d297c4f04db943e6973b1e9adc1ece5acb6c7a066ffc9e3a2b0196e","name":"Wärme","reason":"initial","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.00","gross":"9.52"}},"changes":{"ap":{"old":null,"new":{"unit":"ct/kWh","net":"8.00","gross":"9.52"}}}}}');
INSERT INTO "events" VALUES(4,'waived-v2-ee89c2ac563f','tarifwerk:price-changes','tarifwerk.price.changed.v1','waived','{"specversion":"1.0","id":"waived-v2-ee89c2ac563f","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"waived","time":"2026-12-23T01:34:16.681163Z","datacontenttype":"application/json","data":{"tariff":"waived","version":2,"valid_from":"2020-04-01","supersedes":null,"hash":"ee89c2ac563f58f05b20b33a0b4d6ca6a9e86e0f4534edf182efffa5ac8f5640","name":"Wärme","reason":"adjustment","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}},"changes":{"ap":{"old":{"unit":"ct/kWh","net":"8.00","gross":"9.52"},"new":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}}}}}');
INSERT INTO "events" VALUES(5,'f2167325-00e3-4c50-aee6-2cbc0a465a6f','tarifwerk:alerts','tarifwerk.tariff.held.v1','unapproved','{"specversion":"1.0","id":"f2167325-00e3-4c50-aee6-2cbc0a465a6f","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.tariff.held.v1","subject":"unapproved","time":"2026-12-23T01:34:16.683136Z","datacontenttype":"application/json","data":{"message":"unapproved is held on 2020-01-01: every version needs approval","valid_from":"2020-01-01"}}');
INSERT INTO "events" VALUES(6,'plain-v3-b5ead0fe99db','tarifwerk:price-changes','tarifwerk.price.changed.v1','plain','{"specversion":"1.0","id":"plain-v3-b5ead0fe99db","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"plain","time":"2026-12-23T01:34:16.704468Z","datacontenttype":"application/json","data":{"tariff":"plain","version":3,"valid_from":"2020-07-01","supersedes":null,"hash":"b5ead0fe99db6b8123a08bf86be96e30302c6a7a180052b95ca62277069a6393","name":"Wärme","reason":"adjustment","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}},"changes":{}}}');
INSERT INTO "events" VALUES(7,'waived-v3-895307a309e5','tarifwerk:price-changes','tarifwerk.price.changed.v1','waived','{"specversion":"1.0","id":"waived-v3-895307a309e5","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"waived","time":"2026-12-23T01:34:16.704468Z","datacontenttype":"application/json","data":{"tariff":"waived","version":3,"valid_from":"2020-04-01","supersedes":2,"hash":"895307a309e5af865b28b0dc2e1ecee973b83c58e398e7a27131ff4acb212b92","name":"Wärme","reason":"correction","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.20","gross":"9.76","computed":"8.80"}},"changes":{"ap":{"old":{"unit":"ct/kWh","net":"8.80","gross":"10.47"},"new":{"unit":"ct/kWh","net":"8.20","gross":"9.76","computed":"8.80"}}}}}');
INSERT INTO "events" VALUES(8,'waived-v4-9a5beeb59e97','tarifwerk:price-changes','tarifwerk.price.changed.v1','waived','{"specversion":"1.0","id":"waived-v4-9a5beeb59e97","source":"urn:uuid:7e9849d8-5980-4ff1-90ee-6341e8bd2e42","type":"tarifwerk.price.changed.v1","subject":"waived","time":"2026-12-23T01:34:16.704468Z","datacontenttype":"application/json","data":{"tariff":"waived","version":4,"valid_from":"2020-07-01","supersedes":null,"hash":"9a5beeb59e970d6a43d1078369ebaed52c0f3a5d983d2cfbf6a5a69cdf9cfe6c","name":"Wärme","reason":"adjustment","valid_until":"2020-09-30","provisional":false,"late":false,"vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.88","gross":"10.57"}},"changes":{"ap":{"old":{"unit":"ct/kWh","net":"8.20","gross":"9.76","computed":"8.80"},"new":{"unit":"ct/kWh","net":"8.88","gross":"10.57"}}}}}');
CREATE TABLE identity (
	id TEXT NOT NULL, 
	CONSTRAINT pk_identity PRIMARY KEY (id)
);
INSERT INTO "identity" VALUES('7e9849d8-5980-4ff1-90ee-6341e8bd2e42');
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
INSERT INTO "observations" VALUES('wage',7,'2019-12','100',NULL,'monthly');
INSERT INTO "observations" VALUES('wage',7,'2020-03','110',NULL,'monthly');
INSERT INTO "observations" VALUES('wage',7,'2020-06','111',NULL,'monthly');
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
INSERT INTO "tariffs" VALUES('plain','Wärme','heat',4,NULL,NULL,'current',NULL,NULL,NULL,3,'b5ead0fe99db6b8123a08bf86be96e30302c6a7a180052b95ca62277069a6393','2020-07-01',6,NULL);
INSERT INTO "tariffs" VALUES('unapproved','Wärme','heat',3,NULL,NULL,'held','2020-01-01','every version needs approval','cdf622dd35f72d91',0,'',NULL,NULL,NULL);
INSERT INTO "tariffs" VALUES('waived','Wärme','heat',5,NULL,NULL,'current',NULL,NULL,NULL,4,'9a5beeb59e970d6a43d1078369ebaed52c0f3a5d983d2cfbf6a5a69cdf9cfe6c','2020-07-01',8,NULL);
CREATE TABLE tokens (
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	can_write BOOLEAN NOT NULL, 
	created_at TEXT NOT NULL, 
	revoked_at TEXT, 
	CONSTRAINT pk_tokens PRIMARY KEY (digest)
);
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
INSERT INTO "versions" VALUES(1,'plain',1,'2020-01-01','2020-09-30','initial',NULL,7,'2026-12-23T01:34:16.681163Z','2020-04-01',0,'f664342627a71113904df50ea79e1663eab3fa335d36bd7571e679a82bd8a5e5','{"valid_from":"2020-01-01","cause":"initial","definition":"93c8957a7c48a0d800953267302911c1c98192e2535c31d7b263cdd26a603e07","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.00","gross":"9.52"}},"inputs":{"W":{"2020-01-01":{"value":"100","unit":null,"series":"wage","observations":{"2019-12":"100"},"window":"1/0"}}},"carried":{}}');
INSERT INTO "versions" VALUES(2,'plain',2,'2020-04-01','2020-09-30','adjustment',NULL,7,'2026-12-23T01:34:16.681163Z','2020-04-01',0,'c249df6fc1195ef453aa236cffde3ac796a7d139facb0adc91ac5dd1f4c8113a','{"valid_from":"2020-04-01","cause":"adjustment","definition":"93c8957a7c48a0d800953267302911c1c98192e2535c31d7b263cdd26a603e07","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}},"inputs":{"W":{"2020-04-01":{"value":"110","unit":null,"series":"wage","observations":{"2020-03":"110"},"window":"1/0"}}},"carried":{}}');
INSERT INTO "versions" VALUES(3,'waived',1,'2020-01-01','2020-09-30','initial',NULL,7,'2026-12-23T01:34:16.681163Z','2020-04-01',0,'1d8ff0393d297c4f04db943e6973b1e9adc1ece5acb6c7a066ffc9e3a2b0196e','{"valid_from":"2020-01-01","cause":"initial","definition":"a6931d051672d8563321015a804199f56c0b020a13af87a6c2cdca10b929ad7c","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.00","gross":"9.52"}},"inputs":{"W":{"2020-01-01":{"value":"100","unit":null,"series":"wage","observations":{"2019-12":"100"},"window":"1/0"}}},"carried":{}}');
INSERT INTO "versions" VALUES(4,'waived',2,'2020-04-01','2020-09-30','adjustment',NULL,7,'2026-12-23T01:34:16.681163Z','2020-04-01',0,'ee89c2ac563f58f05b20b33a0b4d6ca6a9e86e0f4534edf182efffa5ac8f5640','{"valid_from":"2020-04-01","cause":"adjustment","definition":"a6931d051672d8563321015a804199f56c0b020a13af87a6c2cdca10b929ad7c","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}},"inputs":{"W":{"2020-04-01":{"value":"110","unit":null,"series":"wage","observations":{"2020-03":"110"},"window":"1/0"}}},"carried":{}}');
INSERT INTO "versions" VALUES(6,'plain',3,'2020-07-01','2020-09-30','adjustment',NULL,8,'2026-12-23T01:34:16.704468Z','2020-07-01',0,'b5ead0fe99db6b8123a08bf86be96e30302c6a7a180052b95ca62277069a6393','{"valid_from":"2020-07-01","cause":"adjustment","definition":"93c8957a7c48a0d800953267302911c1c98192e2535c31d7b263cdd26a603e07","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.80","gross":"10.47"}},"inputs":{"W":{"2020-07-01":{"value":"111","unit":null,"series":"wage","observations":{"2020-06":"111"},"window":"1/0"}}},"carried":{"ap":"2020-04-01"}}');
INSERT INTO "versions" VALUES(7,'waived',3,'2020-04-01','2020-09-30','correction',2,8,'2026-12-23T01:34:16.704468Z','2020-07-01',0,'895307a309e5af865b28b0dc2e1ecee973b83c58e398e7a27131ff4acb212b92','{"valid_from":"2020-04-01","cause":"adjustment","definition":"a6931d051672d8563321015a804199f56c0b020a13af87a6c2cdca10b929ad7c","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.20","gross":"9.76","computed":"8.80"}},"inputs":{"W":{"2020-04-01":{"value":"110","unit":null,"series":"wage","observations":{"2020-03":"110"},"window":"1/0"}}},"carried":{}}');
INSERT INTO "versions" VALUES(8,'waived',4,'2020-07-01','2020-09-30','adjustment',NULL,8,'2026-12-23T01:34:16.704468Z','2020-07-01',0,'9a5beeb59e970d6a43d1078369ebaed52c0f3a5d983d2cfbf6a5a69cdf9cfe6c','{"valid_from":"2020-07-01","cause":"adjustment","definition":"a6931d051672d8563321015a804199f56c0b020a13af87a6c2cdca10b929ad7c","vat":"19","prices":{"ap":{"unit":"ct/kWh","net":"8.88","gross":"10.57"}},"inputs":{"W":{"2020-07-01":{"value":"111","unit":null,"series":"wage","observations":{"2020-06":"111"},"window":"1/0"}}},"carried":{}}');
CREATE INDEX deliveries_of_subscription ON deliveries (subscription, id);
CREATE INDEX deliveries_by_state ON deliveries (state, subscription, subject, next_attempt_at, id);
CREATE INDEX deliveries_by_due_time ON deliveries (subscription, next_attempt_at, id);
CREATE INDEX definitions_by_change ON definitions (change, tariff, valid_from);
CREATE UNIQUE INDEX versions_of_tariff ON versions (tariff, version);
CREATE INDEX tariffs_by_due_date ON tariffs (due_on);
CREATE INDEX dependencies_of_tariff ON dependencies (tariff);
CREATE INDEX demands_by_due_date ON demands (due_on);
COMMIT;
