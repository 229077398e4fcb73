BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY);
INSERT INTO "alembic_version" VALUES('0011');
CREATE TABLE announcements (
	reading TEXT NOT NULL, 
	valid_from DATE NOT NULL, 
	evidence TEXT NOT NULL, 
	CONSTRAINT pk_announcements PRIMARY KEY (reading, valid_from)
);
INSERT INTO "announcements" VALUES('c3b7b7a58a14e3396cbcfbabd90ac118','2011-01-01','f6be5326e8d894beb4a40330a2f428de');
INSERT INTO "announcements" VALUES('c241b454eca465a6f7a089646c2c0be8','2011-04-01','98422e642e6aa8858feccb4369a9c864');
INSERT INTO "announcements" VALUES('a815edb942586fd03348ad9153fbc904','2012-01-01','0df2552d743ae139baece1d9c4d89cdf');
INSERT INTO "announcements" VALUES('be71c8cd5c6ecbe814cfbdc1ca8119b1','2011-07-01','7027e5e1414339d372febe43d94456d5');
INSERT INTO "announcements" VALUES('dce68e606a2a2ccad8d616fa9dce03cd','2012-01-01','bd2e5cc44f3442c98f35b3ac65a6eaf8');
INSERT INTO "announcements" VALUES('c241b454eca465a6f7a089646c2c0be8','2020-07-01','cf6eb56d249bd73926ae97d66b27a6de');
INSERT INTO "announcements" VALUES('c241b454eca465a6f7a089646c2c0be8','2021-01-01','8709c4c6becd38389fa01861c862d25a');
INSERT INTO "announcements" VALUES('c241b454eca465a6f7a089646c2c0be8','2022-10-01','ef0b1e0d52c04154f79dbbc972fb583c');
INSERT INTO "announcements" VALUES('c241b454eca465a6f7a089646c2c0be8','2024-04-01','16dfd7530b36c755aea7b3c679659830');
INSERT INTO "announcements" VALUES('a815edb942586fd03348ad9153fbc904','2011-07-01','606c35f3b242f75dae57a97e8289455b');
INSERT INTO "announcements" VALUES('dce68e606a2a2ccad8d616fa9dce03cd','2011-07-01','2ca597fe2022bc6e1a4c138db157a5cd');
INSERT INTO "announcements" VALUES('dce68e606a2a2ccad8d616fa9dce03cd','2011-10-01','037566d2b074e8544e9052df98a427cf');
INSERT INTO "announcements" VALUES('9e3a1c941ed3087ab2e5b835d7369f9b','2011-07-01','231dc63e7b14211cb9687a7900d333a0');
INSERT INTO "announcements" VALUES('9e3a1c941ed3087ab2e5b835d7369f9b','2011-10-01','6786dcbbf2931454d59823ee54f01cd0');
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
INSERT INTO "changes" VALUES(1,'2026-12-23T05:54:20.976048Z','tarifwerk',NULL,'UStG §§ 12, 28',NULL,'3bbb0e09cd408797883a6703cbfc0ef9d04d2052f3894d0afaf54ff88b9957ef');
INSERT INTO "changes" VALUES(2,'2026-12-23T05:54:20.986631Z','tarifwerk',NULL,'UStG §§ 12, 28 (5), (6)',NULL,'91ae8c7edbd236115f6895c287cebe5134106d17cc627875ee7f36c60c7af4fd');
INSERT INTO "changes" VALUES(3,'2026-12-23T05:54:20.993915Z','tarifwerk',NULL,'EnergieStG § 2',NULL,'e3d36d87b8a0cad2f8ce1ab1dd31d13232469cba132f97a55d7c157ecf12847e');
INSERT INTO "changes" VALUES(4,'2026-12-23T05:54:20.995759Z','tarifwerk',NULL,'BEHG § 10',NULL,'495b1dd5f86a82d7cb76fb61ac0ec3060543e0cdca1d15fee36ca917eb898be2');
INSERT INTO "changes" VALUES(5,'2026-12-23T05:54:20.997012Z','tarifwerk',NULL,'Trading Hub Europe; EnWG § 35e',NULL,'74f189a022aa0bcf2699a62ec034e2c2a0ebfc7d434095ff810d5fa48c32bb78');
INSERT INTO "changes" VALUES(6,'2026-12-23T05:54:20.998253Z','tarifwerk',NULL,'BEHG § 10 (2), Mindestpreis',NULL,'ba8a82e186242c2614727270ce6ee6790bb38ef9ac13a91cf802530abe224966');
INSERT INTO "changes" VALUES(7,'2026-12-23T05:54:21.006906Z','tarifwerk',NULL,'BEHG § 10 (2); CO2KostAufG § 4 (1)',NULL,'394489981bc87fbee990549aaed016fb0f4ec9f10c18eaf26c84eaa3f177feea');
INSERT INTO "changes" VALUES(8,'2026-12-23T05:54:21.008820Z','tarifwerk',NULL,'BEHG § 10 (2), Höchstpreis',NULL,'ca298eab02fb1e06c6768add4b94d97bf751079f7494c9a14efd70cfbaae918e');
INSERT INTO "changes" VALUES(9,'2026-12-23T05:54:21.203944Z','pricing',NULL,NULL,NULL,'ea67456c8ee7b863a6dc454d91544eac9388e9040a8b6c1ca2efaf586801d01d');
INSERT INTO "changes" VALUES(10,'2026-12-23T05:54:21.262768Z','pricing',NULL,NULL,NULL,'318484fffd161f1c0bf0e5b1529ce76354081fe88a72bc5a4c3537d2749f57ba');
INSERT INTO "changes" VALUES(11,'2026-12-23T05:54:21.297717Z','pricing',NULL,'a test',NULL,'1431f7ac1755f3c52d7faa9d43b30d2c98cb9f08c3d9ee2e2a1e38a95fd34d66');
INSERT INTO "changes" VALUES(12,'2026-12-23T05:54:21.437799Z','pricing',NULL,NULL,NULL,'8c350443e485bf3793361214545ada76ff138114dcfc1fd2572171a04d476748');
INSERT INTO "changes" VALUES(13,'2026-12-23T05:54:21.461494Z','pricing','revised','a test',NULL,'6f7f349aa2b41c888ed106ddb00447e8d14b7a6b1de2cdfdb866bdff28421fe2');
INSERT INTO "changes" VALUES(14,'2026-12-23T05:54:21.539908Z','pricing','as agreed',NULL,NULL,'5d6fc7217b7dd63310770a21f62c77e706e0f0b35db9e75cf33eaa439052d9cb');
INSERT INTO "changes" VALUES(15,'2026-12-23T05:54:21.548969Z','pricing','as agreed',NULL,NULL,'1c3f47d941be6b2f4c9bed3431c3da1fa099003250415f081009c3c0df9f7cd3');
INSERT INTO "changes" VALUES(16,'2026-12-23T05:54:21.578638Z','pricing','as agreed',NULL,NULL,'5dd2478aa34aedec365f7e61be319551b062c852f886d919824fc55c3b01ee1f');
INSERT INTO "changes" VALUES(17,'2026-12-23T05:54:21.612607Z','pricing','withdrawn at the source',NULL,NULL,'801dca69a16e965bbea5146f71af560318ad3c4d5dcacb1640f601a3201390bf');
INSERT INTO "changes" VALUES(18,'2026-12-23T05:54:23.543616Z','pricing','rule',NULL,NULL,'07a276f1236604cec32ad6556ff0da69ded2cc39451964ef4e47dc7a003cabec');
INSERT INTO "changes" VALUES(19,'2026-12-23T05:54:24.842009Z','pricing',NULL,'nord.yaml, nord.csv','3a330f6197c3be4d92ec78e447d748b66337f544955c32abe7d532d60aa9bd50','354652710e05ced8fd881d2d72777ec985b63a37a319510a2a5cdc18f355a0ab');
INSERT INTO "changes" VALUES(20,'2026-12-23T05:54:26.644595Z','pricing','goodwill',NULL,NULL,'4196f47ea0add92cbcbd225096ab8e0bf8027d5ea379fa3e6e9bd05a8ec5fd5a');
INSERT INTO "changes" VALUES(21,'2026-12-23T05:54:28.933120Z','pricing','mistake',NULL,NULL,'d637733f2a16e31d449aefe026d979a250a48b5d88af3c58ecaf446516fb4565');
INSERT INTO "changes" VALUES(22,'2026-12-23T05:54:29.975782Z','pricing',NULL,'future.yaml',NULL,'ea0149a9cf6e58d53a68abf62d904b799021d3768daf10b517ea8cd75e32cbda');
INSERT INTO "changes" VALUES(23,'2026-12-23T05:54:31.229469Z','pricing','letters',NULL,NULL,'d3a19264c33e8f3484c0dc0092d532ab154b773f3d098b6992ee247d6f45081c');
INSERT INTO "changes" VALUES(24,'2026-12-23T05:54:34.157762Z','head','checked',NULL,NULL,'409a64a9745f5d74abfd66b4a8cd30ae069f410c281ba7f66eec663c29c79942');
INSERT INTO "changes" VALUES(25,'2026-12-23T05:54:34.165225Z','head','checked',NULL,NULL,'61569711a87959d8be79f007dbf36493356a374d41c2ce53fb665bbb3ff836d1');
CREATE TABLE confirmations (
	change INTEGER NOT NULL, 
	revoked BOOLEAN NOT NULL, 
	CONSTRAINT pk_confirmations PRIMARY KEY (change)
);
CREATE TABLE dead_letters (
	id TEXT NOT NULL, 
	recorded_at TEXT NOT NULL, 
	stream TEXT NOT NULL, 
	error TEXT NOT NULL, 
	body TEXT NOT NULL, 
	CONSTRAINT pk_dead_letters PRIMARY KEY (id)
);
INSERT INTO "dead_letters" VALUES('2c765ba00673','2026-12-23T05:54:21.643879Z','tarifwerk:repricing','no event','/w==');
CREATE TABLE decisions (
	tariff TEXT NOT NULL, 
	change INTEGER NOT NULL, 
	valid_from DATE NOT NULL, 
	kind TEXT NOT NULL, 
	figures TEXT NOT NULL, 
	charged TEXT NOT NULL, 
	CONSTRAINT pk_decisions PRIMARY KEY (tariff, change)
);
INSERT INTO "decisions" VALUES('supply',14,'2012-01-01','approved','bda5ca5756b999b6','{}');
INSERT INTO "decisions" VALUES('gas',16,'2011-10-01','waived','','{"arbeitspreis.1":{"net":"7.50","unit":"ct/kWh"}}');
INSERT INTO "decisions" VALUES('nord-1',20,'2011-07-01','waived','','{"arbeitspreis":{"net":"9.00","unit":"ct/kWh"}}');
INSERT INTO "decisions" VALUES('nord-1',21,'2011-07-01','lifted','','{}');
INSERT INTO "decisions" VALUES('future',23,'2190-01-01','released','','{}');
INSERT INTO "decisions" VALUES('nord-1',24,'2011-07-01','approved','8977ae845004ab48','{}');
INSERT INTO "decisions" VALUES('nord-2',24,'2011-07-01','approved','82c9a6caae813aec','{}');
INSERT INTO "decisions" VALUES('nord-1',25,'2011-10-01','approved','a17eadb6c1dc25ac','{}');
INSERT INTO "decisions" VALUES('nord-2',25,'2011-10-01','approved','57f0972c6d66f49b','{}');
CREATE TABLE definitions (
	tariff TEXT NOT NULL, 
	valid_from DATE NOT NULL, 
	change INTEGER NOT NULL, 
	digest TEXT, 
	content TEXT, 
	text TEXT, 
	CONSTRAINT pk_definitions PRIMARY KEY (tariff, valid_from, change)
);
INSERT INTO "definitions" VALUES('supply','2011-07-01',9,'e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b','{"format":1,"id":"supply","name":"Wärme","kind":"heat","valid_from":"2011-07-01","adjusts":["01-01","07-01"],"notice":[1,"months"],"approval":"1","revisions":"ignore","inputs":{"HEL":{"series":"hel","window":[3,1,null],"weights":["1","2","3"],"role":"fuel"},"TAX":{"series":"energiesteuer-erdgas","unit":"ct/kWh","immediate":true},"NET":{"tariff":"network","price":"arbeitspreis.1"}},"terms":{"OIL":"round(HEL / 65; 4)"},"components":{"arbeitspreis":{"base":"5.00","unit":"ct/kWh","formula":"base * OIL + TAX + NET","threshold":"0.5"}}}','format: 1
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
INSERT INTO "definitions" VALUES('network','2011-01-01',9,'1d6d3d4341d9ae93878ca85ffbdf787506543ca077eaadeb96ee8fd0de2881e2','{"format":1,"id":"network","name":"Netz","kind":"gas-network","status":"provisional","numbers":"german","valid_from":"2011-01-01","options":{"meter":{"values":["small","large"],"default":"small"}},"components":{"arbeitspreis":{"unit":"ct/kWh","model":"sockel","bands":[{"price":"0.833","up_to":"1000"},{"price":"0.700","sockel":"8.33"}]},"messung":{"unit":"EUR/a","choices":[{"price":"10","when":{"meter":["small"]}},{"price":"30","when":{"meter":["large"]}}]}}}','format: 1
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
INSERT INTO "definitions" VALUES('gas','2011-04-01',10,'51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af','{"format":1,"id":"gas","name":"Erdgas","kind":"gas","valid_from":"2011-04-01","adjusts":["01-01","04-01","07-01","10-01"],"inputs":{"HEL":{"series":"hel","window":[6,1,3],"round":2,"given":{"2011-04-01":"59.01"},"role":"fuel"}},"components":{"arbeitspreis":{"unit":"ct/kWh","formula":"previous + 0.078 * (HEL - previous(HEL))","model":"steps","bands":[{"price":"6.84","up_to":"2000"},{"price":"6.34"}]},"grundpreis":{"price":"40.00","unit":"EUR/a"}}}','format: 1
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
INSERT INTO "definitions" VALUES('network','2011-01-01',12,'051b29c08fe5754248f5600a473861e3d6833fab1e9fa23972d421a9a9b64fcd','{"format":1,"id":"network","name":"Netz","kind":"gas-network","numbers":"german","valid_from":"2011-01-01","options":{"meter":{"values":["small","large"],"default":"small"}},"components":{"arbeitspreis":{"unit":"ct/kWh","model":"sockel","bands":[{"price":"0.853","up_to":"1000"},{"price":"0.700","sockel":"8.33"}]},"messung":{"unit":"EUR/a","choices":[{"price":"10","when":{"meter":["small"]}},{"price":"30","when":{"meter":["large"]}}]}}}','format: 1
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
INSERT INTO "definitions" VALUES('gas','2011-12-01',12,'7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf','{"format":1,"id":"gas","name":"Erdgas","kind":"gas","valid_from":"2011-12-01","adjusts":["01-01","04-01","07-01","10-01"],"inputs":{"HEL":{"series":"hel","window":[6,1,3],"round":2,"given":{"2011-04-01":"59.01"},"role":"fuel"}},"components":{"arbeitspreis":{"unit":"ct/kWh","formula":"previous + 0.078 * (HEL - previous(HEL))","model":"steps","bands":[{"price":"6.84","up_to":"2000"},{"price":"6.34"}]},"grundpreis":{"price":"40.00","unit":"EUR/a"}}}','format: 1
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
INSERT INTO "definitions" VALUES('gas','2011-12-01',15,NULL,NULL,NULL);
INSERT INTO "definitions" VALUES('nord-1','2011-07-01',19,'8a20c4a1e62023a02934ef1454d9b29124f7f1a4dd77816644fd3a9282d2ec84','{"format":1,"id":"nord-1","name":"Fernwärme Nord","kind":"heat","family":"nord","family_from":"2011-07-01","valid_from":"2011-07-01","valid_until":"2011-12-31","adjusts":["01-01","04-01","07-01","10-01"],"approval":"always","inputs":{"HEL":{"series":"hel","window":[3,1,3],"role":"fuel"}},"constants":{"Z":{"2011-01-01":"0.02","2011-10-01":"0.03"}},"components":{"arbeitspreis":{"base":"9.50","unit":"ct/kWh","formula":"base • (40 % + 0.6 HEL / base(HEL))"},"rabatt":{"unit":"ct/kWh","formula":"-Z * price(arbeitspreis)"},"warmwasser":{"price":"11.205","unit":"EUR/m3","gross_round":2,"vat":"7"},"mahnung":{"price":"2.50","unit":"EUR","vat":"0"}}}','format: 1
id: nord-1
name: Fernwärme Nord
kind: heat
valid_from: 2011-07-01
valid_until: 2011-12-31
adjusts: quarterly
approval: always
inputs:
  HEL: {series: hel, window: 3-1-3, role: fuel}
constants: {Z: {2011-01-01: 0.02, 2011-10-01: 0.03}}
components:
  arbeitspreis: {unit: ct/kWh, base: 9.50, formula: "base • (40 % + 0.6 HEL / base(HEL))"}
  rabatt: {unit: ct/kWh, formula: "-Z * price(arbeitspreis)"}
  warmwasser: {unit: EUR/m3, price: 11.205, vat: 7, gross_round: 2}
  mahnung: {unit: EUR, price: 2.50, vat: 0}
family: nord
family_from: 2011-07-01
');
INSERT INTO "definitions" VALUES('nord-2','2011-07-01',19,'748897c95ffb564f155d0afe97ff890ccb2b8222e084195ad0ba8757783b97b5','{"format":1,"id":"nord-2","name":"Fernwärme Nord","kind":"heat","family":"nord","family_from":"2011-07-01","valid_from":"2011-07-01","valid_until":"2011-12-31","fixed_until":"2011-12-31","adjusts":["01-01","04-01","07-01","10-01"],"approval":"always","inputs":{"HEL":{"series":"hel","window":[3,1,3],"role":"fuel"}},"constants":{"Z":{"2011-01-01":"0.02","2011-10-01":"0.03"}},"components":{"arbeitspreis":{"base":"11.20","unit":"ct/kWh","formula":"base • (40 % + 0.6 HEL / base(HEL))"},"rabatt":{"unit":"ct/kWh","formula":"-Z * price(arbeitspreis)"},"warmwasser":{"price":"11.205","unit":"EUR/m3","gross_round":2,"vat":"7"},"mahnung":{"price":"2.50","unit":"EUR","vat":"0"}}}','format: 1
id: nord-2
name: Fernwärme Nord
kind: heat
valid_from: 2011-07-01
valid_until: 2011-12-31
adjusts: quarterly
approval: always
inputs:
  HEL: {series: hel, window: 3-1-3, role: fuel}
constants: {Z: {2011-01-01: 0.02, 2011-10-01: 0.03}}
components:
  arbeitspreis: {unit: ct/kWh, base: 11.20, formula: "base • (40 % + 0.6 HEL / base(HEL))"}
  rabatt: {unit: ct/kWh, formula: "-Z * price(arbeitspreis)"}
  warmwasser: {unit: EUR/m3, price: 11.205, vat: 7, gross_round: 2}
  mahnung: {unit: EUR, price: 2.50, vat: 0}
family: nord
family_from: 2011-07-01
fixed_until: 2011-12-31
');
INSERT INTO "definitions" VALUES('future','2190-01-01',22,'9276cb6bebbd240d8a363c75270ba7ad6122231d12eca153bdf292eacb0f1aef','{"format":1,"id":"future","name":"Festpreis","kind":"heat","valid_from":"2190-01-01","components":{"arbeitspreis":{"price":"12.00","unit":"ct/kWh"}}}','format: 1
id: future
name: Festpreis
kind: heat
valid_from: 2190-01-01
components: {arbeitspreis: {unit: ct/kWh, price: 12.00}}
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
	released DATE, 
	CONSTRAINT pk_demands PRIMARY KEY (series, "key")
);
INSERT INTO "demands" VALUES('umsatzsteuer','0acb7edd3d6a989424963af725c56f30','["{\"series\":\"umsatzsteuer\"}",null]','2011-01-01','9999-12-31',0,'2020-07-01',NULL);
INSERT INTO "demands" VALUES('umsatzsteuer-gas-waerme','613a394f76565acfa38e91add3e2c70a','["{\"series\":\"umsatzsteuer-gas-waerme\"}",null]','2011-04-01','9999-12-31',0,NULL,'2190-01-01');
INSERT INTO "demands" VALUES('hel','61f46345c927b8e712f95e8bd2414cb0','["{\"series\":\"hel\",\"window\":[3,1,null],\"weights\":[\"1\",\"2\",\"3\"]}",["01-01","07-01"]]','2011-07-01','9999-12-31',0,'2012-07-01',NULL);
INSERT INTO "demands" VALUES('energiesteuer-erdgas','b0a6d0556f8e3f876d6c8f714f32615b','["{\"series\":\"energiesteuer-erdgas\",\"unit\":\"ct/kWh\"}",null]','2011-07-01','9999-12-31',0,NULL,NULL);
INSERT INTO "demands" VALUES('hel','0e5c4b08729eee0d324b073ab10ad956','["{\"series\":\"hel\",\"window\":[6,1,3],\"round\":2}",["01-01","04-01","07-01","10-01"]]','2011-04-01','9999-12-31',0,'2012-04-01',NULL);
INSERT INTO "demands" VALUES('hel','2cc6bb6fbba9eb879b16233682dc966e','["{\"series\":\"hel\",\"window\":[3,1,3]}",["01-01","04-01","07-01","10-01"]]','2011-07-01','2011-12-31',0,NULL,NULL);
CREATE TABLE dependencies (
	kind TEXT NOT NULL, 
	source TEXT NOT NULL, 
	tariff TEXT NOT NULL, 
	watched BOOLEAN NOT NULL, 
	CONSTRAINT pk_dependencies PRIMARY KEY (kind, source, tariff)
);
INSERT INTO "dependencies" VALUES('series','hel','supply',0);
INSERT INTO "dependencies" VALUES('series','energiesteuer-erdgas','supply',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','supply',1);
INSERT INTO "dependencies" VALUES('tariff','network','supply',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer','network',1);
INSERT INTO "dependencies" VALUES('series','hel','gas',0);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','gas',1);
INSERT INTO "dependencies" VALUES('series','hel','nord-1',0);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','nord-1',1);
INSERT INTO "dependencies" VALUES('series','hel','nord-2',0);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','nord-2',1);
INSERT INTO "dependencies" VALUES('series','umsatzsteuer-gas-waerme','future',1);
CREATE TABLE digest_state (
	id INTEGER NOT NULL, 
	told TEXT NOT NULL, 
	not_before TEXT NOT NULL, 
	error TEXT, 
	CONSTRAINT pk_digest_state PRIMARY KEY (id)
);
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
	warning TEXT, 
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
INSERT INTO "events" VALUES(1,'gas-v1-6941f48b30d1','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v1-6941f48b30d1","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.335537Z","datacontenttype":"application/json","data":{"tariff":"gas","version":1,"valid_from":"2011-04-01","supersedes":null,"hash":"6941f48b30d1552f619ce3387b227685fc3206eb97a116bd05026737dcbc63e6","name":"Erdgas","reason":"initial","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":[null,null,null]}}');
INSERT INTO "events" VALUES(2,'gas-v2-bf063bd80007','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v2-bf063bd80007","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.335537Z","datacontenttype":"application/json","data":{"tariff":"gas","version":2,"valid_from":"2011-07-01","supersedes":null,"hash":"bf063bd800077ff4985fd2033f6ecffc05da70b4f8db0233dc5060a016281336","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["6.84","8.14"],"arbeitspreis.2":["6.34","7.54"]}}}');
INSERT INTO "events" VALUES(3,'gas-v3-a28f0daa2a35','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v3-a28f0daa2a35","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.335537Z","datacontenttype":"application/json","data":{"tariff":"gas","version":3,"valid_from":"2011-10-01","supersedes":null,"hash":"a28f0daa2a35d28009c28f370bc47457e83049cc0af89f513153bb68d8ca798c","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.34","8.73"],"arbeitspreis.2":["6.84","8.14"]}}}');
INSERT INTO "events" VALUES(4,'gas-v4-8df7cccbffe9','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v4-8df7cccbffe9","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.335537Z","datacontenttype":"application/json","data":{"tariff":"gas","version":4,"valid_from":"2012-01-01","supersedes":null,"hash":"8df7cccbffe95d9e9b6026573986d1410c6a1c8b39284f33c28212d50ca9aa6a","name":"Erdgas","reason":"adjustment","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.55","8.98"],"arbeitspreis.2":["7.05","8.39"]}}}');
INSERT INTO "events" VALUES(5,'network-v1-3df1117e53ad','tarifwerk:price-changes','tarifwerk.price.changed.v1','network','{"specversion":"1.0","id":"network-v1-3df1117e53ad","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"network","time":"2026-12-23T05:54:21.335537Z","datacontenttype":"application/json","data":{"tariff":"network","version":1,"valid_from":"2011-01-01","supersedes":null,"hash":"3df1117e53ad93b70127219e9cd1ba92591539e600226c5b208678dbbfc6d32a","name":"Netz","reason":"initial","valid_until":null,"provisional":true,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"old prices":[null,null,null,null,null]}}');
INSERT INTO "events" VALUES(6,'supply-v1-0a076cb18ccf','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v1-0a076cb18ccf","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-23T05:54:21.335537Z","datacontenttype":"application/json","data":{"tariff":"supply","version":1,"valid_from":"2011-07-01","supersedes":null,"hash":"0a076cb18ccf079093d65c0d464fbcee3ef3902e3694d85370e29321e8b07580","name":"Wärme","reason":"initial","valid_until":null,"provisional":true,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}},"old prices":[null]}}');
INSERT INTO "events" VALUES(7,'d4e80dbe-3da0-4c9e-a965-52a8a0675f06','tarifwerk:alerts','tarifwerk.tariff.held.v1','supply','{"specversion":"1.0","id":"d4e80dbe-3da0-4c9e-a965-52a8a0675f06","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.tariff.held.v1","subject":"supply","time":"2026-12-23T05:54:21.389500Z","datacontenttype":"application/json","data":{"message":"supply is held on 2012-01-01: arbeitspreis moves from 6.60 to 6.95, more than 1 %","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(8,'umsatzsteuer-2011-01-01-11-d76b8254a150','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer','{"specversion":"1.0","id":"umsatzsteuer-2011-01-01-11-d76b8254a150","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer","time":"2026-12-23T05:54:21.419752Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer","valid_from":"2011-01-01","value":"19","unit":"%","window":null,"observations":{"2007-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(9,'umsatzsteuer-gas-waerme-2011-04-01-11-6f940bc8ca13','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2011-04-01-11-6f940bc8ca13","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-23T05:54:21.423339Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2011-04-01","value":"19","unit":"%","window":null,"observations":{"2007-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(10,'energiesteuer-erdgas-2011-07-01-11-ccdd4e3d4b0a','tarifwerk:index-updates','tarifwerk.index.updated.v1','energiesteuer-erdgas','{"specversion":"1.0","id":"energiesteuer-erdgas-2011-07-01-11-ccdd4e3d4b0a","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"energiesteuer-erdgas","time":"2026-12-23T05:54:21.425216Z","datacontenttype":"application/json","data":{"series":"energiesteuer-erdgas","valid_from":"2011-07-01","value":"0.55","unit":"ct/kWh","window":null,"observations":{"2011-01-01":"5.50"},"corrected":false}}');
INSERT INTO "events" VALUES(11,'hel-2011-07-01-11-6d25dc884843','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-11-6d25dc884843","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:21.424330Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"67.78","unit":"EUR/hl","window":"3/1","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(12,'hel-2011-07-01-11-bcc029fe9808','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-11-bcc029fe9808","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:21.430604Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"65.47","unit":"EUR/hl","window":"6/1/3","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(13,'hel-2011-10-01-11-264d565a3df0','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-10-01-11-264d565a3df0","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:21.430718Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-10-01","value":"68.13","unit":"EUR/hl","window":"6/1/3","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"corrected":false}}');
INSERT INTO "events" VALUES(14,'hel-2012-01-01-11-44c448e999b8','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2012-01-01-11-44c448e999b8","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:21.424435Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2012-01-01","value":"72.38","unit":"EUR/hl","window":"3/1","observations":{"2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"corrected":false}}');
INSERT INTO "events" VALUES(15,'hel-2012-01-01-11-4f2c29d9e96a','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2012-01-01-11-4f2c29d9e96a","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:21.430813Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2012-01-01","value":"69.68","unit":"EUR/hl","window":"6/1/3","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"corrected":false}}');
INSERT INTO "events" VALUES(16,'gas-v5-d2f622b1289c','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v5-d2f622b1289c","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.478767Z","datacontenttype":"application/json","data":{"tariff":"gas","version":5,"valid_from":"2011-07-01","supersedes":2,"hash":"d2f622b1289cb3bd2eb810b7f0833be16bfb66e7e1d7d17f94c63ef1966c1844","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.36","gross":"8.76"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.86","gross":"8.16"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.34","8.73"],"arbeitspreis.2":["6.84","8.14"]}}}');
INSERT INTO "events" VALUES(17,'gas-v6-3a3f81ce0248','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v6-3a3f81ce0248","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.478767Z","datacontenttype":"application/json","data":{"tariff":"gas","version":6,"valid_from":"2011-10-01","supersedes":3,"hash":"3a3f81ce0248574543bb26a1dc4be41a3f0ee1c72397e6abf000a88cc68baac6","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.55","8.98"],"arbeitspreis.2":["7.05","8.39"]}}}');
INSERT INTO "events" VALUES(18,'gas-v7-ce0d4c66b78d','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v7-ce0d4c66b78d","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.478767Z","datacontenttype":"application/json","data":{"tariff":"gas","version":7,"valid_from":"2011-12-01","supersedes":null,"hash":"ce0d4c66b78d8a32a904d70af2b3e3e2d13fb598de443687f062950fa6141bfe","name":"Erdgas","reason":"definition","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.57","9.01"],"arbeitspreis.2":["7.07","8.41"]}}}');
INSERT INTO "events" VALUES(19,'gas-v8-ce87e15b8b5b','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v8-ce87e15b8b5b","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.478767Z","datacontenttype":"application/json","data":{"tariff":"gas","version":8,"valid_from":"2012-01-01","supersedes":4,"hash":"ce87e15b8b5b0ec18575dd732f6f3e8b61c14848185fd90460319504acd0c5a7","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.67","9.13"],"arbeitspreis.2":["7.17","8.53"]}}}');
INSERT INTO "events" VALUES(20,'network-v2-9c96ce1fdb0d','tarifwerk:price-changes','tarifwerk.price.changed.v1','network','{"specversion":"1.0","id":"network-v2-9c96ce1fdb0d","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"network","time":"2026-12-23T05:54:21.478767Z","datacontenttype":"application/json","data":{"tariff":"network","version":2,"valid_from":"2011-01-01","supersedes":1,"hash":"9c96ce1fdb0db1ec62fbbce03b6c82cd0616f042d3700eec7a100d6679c7b7fb","name":"Netz","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.853","gross":"1.015"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"old prices":{"arbeitspreis.1":["0.833","0.991"]}}}');
INSERT INTO "events" VALUES(21,'supply-v2-022cd4503f35','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v2-022cd4503f35","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-23T05:54:21.478767Z","datacontenttype":"application/json","data":{"tariff":"supply","version":2,"valid_from":"2011-07-01","supersedes":1,"hash":"022cd4503f354ae405ef00dc541264ef497cb3ef419dec519e836fe843353d20","name":"Wärme","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}},"old prices":[["6.60","7.85"]]}}');
INSERT INTO "events" VALUES(22,'2dcd55b4-b2b8-4892-bab7-214a1522da19','tarifwerk:alerts','tarifwerk.tariff.held.v1','supply','{"specversion":"1.0","id":"2dcd55b4-b2b8-4892-bab7-214a1522da19","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.tariff.held.v1","subject":"supply","time":"2026-12-23T05:54:21.491781Z","datacontenttype":"application/json","data":{"message":"supply is held on 2012-01-01: arbeitspreis moves from 6.62 to 6.97, more than 1 %","valid_from":"2012-01-01"}}');
INSERT INTO "events" VALUES(23,'gas-v9-8bb7e7df429d','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v9-8bb7e7df429d","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.598045Z","datacontenttype":"application/json","data":{"tariff":"gas","version":9,"valid_from":"2011-10-01","supersedes":6,"hash":"8bb7e7df429d737bbadb3a5547b685d213a2d511e01c92c341bcfd2582fed672","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["7.57","9.01"]}}}');
INSERT INTO "events" VALUES(24,'gas-v10-9076c9d4ee52','tarifwerk:price-changes','tarifwerk.price.withdrawn.v1','gas','{"specversion":"1.0","id":"gas-v10-9076c9d4ee52","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.withdrawn.v1","subject":"gas","time":"2026-12-23T05:54:21.598045Z","datacontenttype":"application/json","data":{"tariff":"gas","version":10,"valid_from":"2011-12-01","supersedes":7,"hash":"9076c9d4ee52b37c942dcff0d6d1e55edeeb4450ca7cdff8ffae721355201811","why":"after a correction, no sheet starts on this date","blocked":false}}');
INSERT INTO "events" VALUES(25,'gas-v11-3887f454c2bc','tarifwerk:price-changes','tarifwerk.price.changed.v1','gas','{"specversion":"1.0","id":"gas-v11-3887f454c2bc","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"gas","time":"2026-12-23T05:54:21.598045Z","datacontenttype":"application/json","data":{"tariff":"gas","version":11,"valid_from":"2012-01-01","supersedes":8,"hash":"3887f454c2bce24ed1caf040d78b40eeb0bbdd5a81ac0632e62b095aa1040f70","name":"Erdgas","reason":"correction","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.61","gross":"9.06"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.18","gross":"8.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"old prices":{"arbeitspreis.1":["6.95","8.27"],"arbeitspreis.2":["6.45","7.68"]}}}');
INSERT INTO "events" VALUES(26,'supply-v3-4b3c6dcad826','tarifwerk:price-changes','tarifwerk.price.changed.v1','supply','{"specversion":"1.0","id":"supply-v3-4b3c6dcad826","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"supply","time":"2026-12-23T05:54:21.598045Z","datacontenttype":"application/json","data":{"tariff":"supply","version":3,"valid_from":"2012-01-01","supersedes":null,"hash":"4b3c6dcad826ef4b693ae8e05e678493cfd28d71611c01aaa9069fe4720ebdf1","name":"Wärme","reason":"adjustment","valid_until":null,"provisional":false,"late":true,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}},"old prices":[["6.62","7.88"]]}}');
INSERT INTO "events" VALUES(27,'gas-v12-2698c65c3825','tarifwerk:price-changes','tarifwerk.price.withdrawn.v1','gas','{"specversion":"1.0","id":"gas-v12-2698c65c3825","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.withdrawn.v1","subject":"gas","time":"2026-12-23T05:54:21.628837Z","datacontenttype":"application/json","data":{"tariff":"gas","version":12,"valid_from":"2012-01-01","supersedes":11,"hash":"2698c65c38257aec37c2d5fdd060e5772d7b5b92bfde4a433eb0df37668f3265","why":"series hel has no value for 2011-11","blocked":true}}');
INSERT INTO "events" VALUES(28,'b717fdb4-5ea4-4816-b84e-13315b1a00ac','tarifwerk:alerts','tarifwerk.tariff.blocked.v1','gas','{"specversion":"1.0","id":"b717fdb4-5ea4-4816-b84e-13315b1a00ac","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.tariff.blocked.v1","subject":"gas","time":"2026-12-23T05:54:21.636336Z","datacontenttype":"application/json","data":{"message":"gas is blocked on 2012-01-01: series hel has no value for 2011-11","valid_from":"2012-01-01","missing":{"hel":["2011-11"]}}}');
INSERT INTO "events" VALUES(29,'aa34ba38-2dd7-481d-996c-ce787d57c320','tarifwerk:alerts','tarifwerk.message.abandoned.v1','tarifwerk:repricing','{"specversion":"1.0","id":"aa34ba38-2dd7-481d-996c-ce787d57c320","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.message.abandoned.v1","subject":"tarifwerk:repricing","time":"2026-12-23T05:54:21.644903Z","datacontenttype":"application/json","data":{"message":"message 2c765ba00673 was set aside: no event","valid_from":null}}');
INSERT INTO "events" VALUES(30,'hel-2011-07-01-25-4fa9adce36db','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-25-4fa9adce36db","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:37.356111Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"68.1133333333","unit":"EUR/hl","window":"3/1","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"corrected":true}}');
INSERT INTO "events" VALUES(31,'hel-2011-07-01-25-733f1a64deb3','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-25-733f1a64deb3","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:37.363305Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"65.63","unit":"EUR/hl","window":"6/1/3","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"corrected":true}}');
INSERT INTO "events" VALUES(32,'hel-2011-07-01-25-dbcf71447c67','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-07-01-25-dbcf71447c67","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:37.365518Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-07-01","value":"68.7066666667","unit":"EUR/hl","window":"3/1/3","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"corrected":false}}');
INSERT INTO "events" VALUES(33,'hel-2011-10-01-25-7676627f0676','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-10-01-25-7676627f0676","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:37.365700Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-10-01","value":"67.8766666667","unit":"EUR/hl","window":"3/1/3","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"corrected":false}}');
INSERT INTO "events" VALUES(34,'hel-2011-10-01-25-a3ca40fbd3e3','tarifwerk:index-updates','tarifwerk.index.updated.v1','hel','{"specversion":"1.0","id":"hel-2011-10-01-25-a3ca40fbd3e3","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"hel","time":"2026-12-23T05:54:37.363791Z","datacontenttype":"application/json","data":{"series":"hel","valid_from":"2011-10-01","value":"68.29","unit":"EUR/hl","window":"6/1/3","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"corrected":true}}');
INSERT INTO "events" VALUES(35,'umsatzsteuer-gas-waerme-2020-07-01-25-e17795e06363','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2020-07-01-25-e17795e06363","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-23T05:54:37.343489Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2020-07-01","value":"16","unit":"%","window":null,"observations":{"2020-07-01":"16"},"corrected":false}}');
INSERT INTO "events" VALUES(36,'umsatzsteuer-gas-waerme-2021-01-01-25-ffb6d4d50798','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2021-01-01-25-ffb6d4d50798","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-23T05:54:37.343808Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2021-01-01","value":"19","unit":"%","window":null,"observations":{"2021-01-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(37,'umsatzsteuer-gas-waerme-2022-10-01-25-52a9de048596','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2022-10-01-25-52a9de048596","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-23T05:54:37.344029Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2022-10-01","value":"7","unit":"%","window":null,"observations":{"2022-10-01":"7"},"corrected":false}}');
INSERT INTO "events" VALUES(38,'umsatzsteuer-gas-waerme-2024-04-01-25-5a8a104ec904','tarifwerk:index-updates','tarifwerk.index.updated.v1','umsatzsteuer-gas-waerme','{"specversion":"1.0","id":"umsatzsteuer-gas-waerme-2024-04-01-25-5a8a104ec904","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.index.updated.v1","subject":"umsatzsteuer-gas-waerme","time":"2026-12-23T05:54:37.344224Z","datacontenttype":"application/json","data":{"series":"umsatzsteuer-gas-waerme","valid_from":"2024-04-01","value":"19","unit":"%","window":null,"observations":{"2024-04-01":"19"},"corrected":false}}');
INSERT INTO "events" VALUES(39,'future-v1-f664f37d6325','tarifwerk:price-changes','tarifwerk.price.changed.v1','future','{"specversion":"1.0","id":"future-v1-f664f37d6325","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"future","time":"2026-12-23T05:54:37.683469Z","datacontenttype":"application/json","data":{"tariff":"future","version":1,"valid_from":"2190-01-01","supersedes":null,"hash":"f664f37d6325d11f685c229e9b267ce3a0e512328718946a38855f864fcb24af","name":"Festpreis","reason":"initial","valid_until":null,"provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"12.00","gross":"14.28"}},"old prices":[null]}}');
INSERT INTO "events" VALUES(40,'nord-1-v1-65edb42d2779','tarifwerk:price-changes','tarifwerk.price.changed.v1','nord-1','{"specversion":"1.0","id":"nord-1-v1-65edb42d2779","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"nord-1","time":"2026-12-23T05:54:37.683469Z","datacontenttype":"application/json","data":{"tariff":"nord-1","version":1,"valid_from":"2011-07-01","supersedes":null,"hash":"65edb42d27791778c0a9d389da23ff788de67edc623a1537b971fca95a77492e","name":"Fernwärme Nord","reason":"initial","valid_until":"2011-12-31","provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"9.50","gross":"11.31"},"rabatt":{"unit":"ct/kWh","net":"-0.19","gross":"-0.23"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"old prices":[null,null,null,null],"family":"nord"}}');
INSERT INTO "events" VALUES(41,'nord-1-v2-3f9a8347cddd','tarifwerk:price-changes','tarifwerk.price.changed.v1','nord-1','{"specversion":"1.0","id":"nord-1-v2-3f9a8347cddd","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"nord-1","time":"2026-12-23T05:54:37.683469Z","datacontenttype":"application/json","data":{"tariff":"nord-1","version":2,"valid_from":"2011-10-01","supersedes":null,"hash":"3f9a8347cddd396afad46150076181ef9f7951efd0c5585231d70a0755f41f62","name":"Fernwärme Nord","reason":"adjustment","valid_until":"2011-12-31","provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"9.43","gross":"11.22"},"rabatt":{"unit":"ct/kWh","net":"-0.28","gross":"-0.33"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"old prices":{"arbeitspreis":["9.50","11.31"],"rabatt":["-0.19","-0.23"]},"family":"nord"}}');
INSERT INTO "events" VALUES(42,'nord-2-v1-cb8c39e5835a','tarifwerk:price-changes','tarifwerk.price.changed.v1','nord-2','{"specversion":"1.0","id":"nord-2-v1-cb8c39e5835a","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"nord-2","time":"2026-12-23T05:54:37.683469Z","datacontenttype":"application/json","data":{"tariff":"nord-2","version":1,"valid_from":"2011-07-01","supersedes":null,"hash":"cb8c39e5835a4a5f7f9c671ebca8f1b9fec045ffeb25f6f9244472e8ded39620","name":"Fernwärme Nord","reason":"initial","valid_until":"2011-12-31","provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"11.20","gross":"13.33"},"rabatt":{"unit":"ct/kWh","net":"-0.22","gross":"-0.26"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"old prices":[null,null,null,null],"family":"nord"}}');
INSERT INTO "events" VALUES(43,'nord-2-v2-648f4fc3cbdf','tarifwerk:price-changes','tarifwerk.price.changed.v1','nord-2','{"specversion":"1.0","id":"nord-2-v2-648f4fc3cbdf","source":"urn:uuid:5838348e-b37c-453d-aa8a-9e656e947e26","type":"tarifwerk.price.changed.v1","subject":"nord-2","time":"2026-12-23T05:54:37.683469Z","datacontenttype":"application/json","data":{"tariff":"nord-2","version":2,"valid_from":"2011-10-01","supersedes":null,"hash":"648f4fc3cbdfaac50997b3792a3d956ef8a03e20a0cc56d500e41fc144d17d62","name":"Fernwärme Nord","reason":"adjustment","valid_until":"2011-12-31","provisional":false,"late":false,"vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"11.20","gross":"13.33"},"rabatt":{"unit":"ct/kWh","net":"-0.22","gross":"-0.26"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"old prices":{},"family":"nord"}}');
CREATE TABLE identity (
	id TEXT NOT NULL, 
	CONSTRAINT pk_identity PRIMARY KEY (id)
);
INSERT INTO "identity" VALUES('5838348e-b37c-453d-aa8a-9e656e947e26');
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
INSERT INTO "observations" VALUES('co2-preis-behg-min',6,'2021','25','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-min',6,'2022','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-min',6,'2023','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-min',6,'2024','45','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-min',6,'2025','55','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-min',6,'2026','55','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-mittel',7,'2021','25','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-mittel',7,'2022','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-mittel',7,'2023','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-mittel',7,'2024','45','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-mittel',7,'2025','55','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-mittel',7,'2026','60','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-max',8,'2021','25','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-max',8,'2022','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-max',8,'2023','30','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-max',8,'2024','45','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-max',8,'2025','55','EUR/t','yearly');
INSERT INTO "observations" VALUES('co2-preis-behg-max',8,'2026','65','EUR/t','yearly');
INSERT INTO "observations" VALUES('hel',11,'2010-12','59.21','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-01','63.08','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-02','65.38','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-03','69.41','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-04','69.86','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-05','65.85','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-06','68.36','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-07','69.07','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-08','66.20','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-09','68.77','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-10','71.47','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',11,'2011-11','74.19','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',13,'2011-04','70.86','EUR/hl','monthly');
INSERT INTO "observations" VALUES('hel',17,'2011-11',NULL,'EUR/hl','monthly');
CREATE TABLE policies (
	name TEXT NOT NULL, 
	change INTEGER NOT NULL, 
	is_on BOOLEAN NOT NULL, 
	CONSTRAINT pk_policies PRIMARY KEY (name, change)
);
INSERT INTO "policies" VALUES('four-eyes',18,1);
CREATE TABLE reissues (
	change INTEGER NOT NULL, 
	lost_after TEXT NOT NULL, 
	lost_until TEXT NOT NULL, 
	highest_lost_version INTEGER NOT NULL, 
	CONSTRAINT pk_reissues PRIMARY KEY (change)
);
CREATE TABLE restores (
	change INTEGER NOT NULL, 
	rehearsal BOOLEAN NOT NULL, 
	last_kept INTEGER NOT NULL, 
	resumed_at INTEGER NOT NULL, 
	highest_lost_version INTEGER NOT NULL, 
	lost_after TEXT NOT NULL, 
	lost_dates TEXT NOT NULL, 
	access TEXT NOT NULL, 
	CONSTRAINT pk_restores PRIMARY KEY (change)
);
CREATE TABLE shared_inputs (
	digest TEXT NOT NULL, 
	text TEXT NOT NULL, 
	CONSTRAINT pk_shared_inputs PRIMARY KEY (digest)
);
INSERT INTO "shared_inputs" VALUES('6d226ec5b60cf7a4c7a1ce0ce3d3bcc4','{"HEL":{"2011-07-01":{"value":"65.47","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.465"},"2011-04-01":{"value":"59.01","unit":null,"given":true}}}');
INSERT INTO "shared_inputs" VALUES('de1eb4c0772745dc2c9f0687ca1c4993','{"HEL":{"2011-07-01":{"value":"67.78","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"3/1"}},"TAX":{"2011-07-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2011-07-01":{"value":"0.833","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}}');
INSERT INTO "shared_inputs" VALUES('ca0c74ea80b345a24cfffa7673695fb3','{"HEL":{"2011-10-01":{"value":"68.13","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.125"},"2011-07-01":{"value":"65.47","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.465"}}}');
INSERT INTO "shared_inputs" VALUES('5b7dec174424a141a735f0b8eea19168','{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.13","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.125"}}}');
INSERT INTO "shared_inputs" VALUES('f86360afb56c703169d972a3aafe6469','{"HEL":{"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"},"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"}}}');
INSERT INTO "shared_inputs" VALUES('af0f65feef7c5bc798f3d5cb69b27b61','{"HEL":{"2011-07-01":{"value":"65.63","unit":"EUR/hl","series":"hel","observations":{"2010-12":"59.21","2011-01":"63.08","2011-02":"65.38","2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"6/1/3","unrounded":"65.6316666667"},"2011-04-01":{"value":"59.01","unit":null,"given":true}}}');
INSERT INTO "shared_inputs" VALUES('4e2cd48ee7a875de9eb09cd16d1f9138','{"HEL":{"2011-07-01":{"value":"67.78","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"69.86","2011-05":"65.85"},"window":"3/1"}},"TAX":{"2011-07-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2011-07-01":{"value":"0.853","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}}');
INSERT INTO "shared_inputs" VALUES('39d844ad23a595fd777f426b729cd6e9','{"HEL":{"2012-01-01":{"value":"69.68","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20","2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"6/1/3","unrounded":"69.6766666667"},"2011-10-01":{"value":"68.29","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85","2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"6/1/3","unrounded":"68.2916666667"}}}');
INSERT INTO "shared_inputs" VALUES('2c6057e44e15e0cf0847bf2f7f2e189d','{"HEL":{"2012-01-01":{"value":"72.38","unit":"EUR/hl","series":"hel","observations":{"2011-09":"68.77","2011-10":"71.47","2011-11":"74.19"},"window":"3/1"}},"TAX":{"2012-01-01":{"value":"0.55","unit":"ct/kWh","series":"energiesteuer-erdgas","observations":{"2011-01-01":"5.50"},"converted_from":"EUR/MWh"}},"NET":{"2012-01-01":{"value":"0.853","unit":"ct/kWh","tariff":"network","price":"arbeitspreis.1"}}}');
INSERT INTO "shared_inputs" VALUES('2d2d54cf179e174008159b27b1400d20','{"HEL":{"2011-10-01":{"value":"67.8766666667","unit":"EUR/hl","series":"hel","observations":{"2011-06":"68.36","2011-07":"69.07","2011-08":"66.20"},"window":"3/1/3"},"2011-07-01":{"value":"68.7066666667","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"3/1/3"}}}');
INSERT INTO "shared_inputs" VALUES('1faf0166568de1dbe24c1f6232e96168','{"HEL":{"2011-07-01":{"value":"68.7066666667","unit":"EUR/hl","series":"hel","observations":{"2011-03":"69.41","2011-04":"70.86","2011-05":"65.85"},"window":"3/1/3"}}}');
CREATE TABLE source_pauses (
	server TEXT NOT NULL, 
	until TEXT NOT NULL, 
	CONSTRAINT pk_source_pauses PRIMARY KEY (server)
);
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
CREATE TABLE stationery (
	part TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_stationery PRIMARY KEY (part)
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
	family TEXT, 
	CONSTRAINT pk_subscriptions PRIMARY KEY (id)
);
INSERT INTO "subscriptions" VALUES('sub-1f50d89726','http://127.0.0.1:9/hook','[]','["tarifwerk.source.failed.v1"]','whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA','{}','2026-12-23T05:54:22.017775Z','pricing',43,0,NULL,NULL,NULL,NULL);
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
	family TEXT, 
	CONSTRAINT pk_tariffs PRIMARY KEY (id)
);
INSERT INTO "tariffs" VALUES('network','Netz','gas-network',4,'2020-07-01',NULL,'current','2020-07-01',NULL,NULL,2,'9c96ce1fdb0db1ec62fbbce03b6c82cd0616f042d3700eec7a100d6679c7b7fb','2011-01-01',20,NULL,NULL);
INSERT INTO "tariffs" VALUES('supply','Wärme','heat',11,'2012-07-01',NULL,'current','2012-07-01',NULL,NULL,3,'4b3c6dcad826ef4b693ae8e05e678493cfd28d71611c01aaa9069fe4720ebdf1','2012-01-01',26,3,NULL);
INSERT INTO "tariffs" VALUES('gas','Erdgas','gas',11,NULL,NULL,'blocked','2012-01-01','series hel has no value for 2011-11',NULL,12,'2698c65c38257aec37c2d5fdd060e5772d7b5b92bfde4a433eb0df37668f3265','2012-01-01',23,NULL,NULL);
INSERT INTO "tariffs" VALUES('nord-1','Fernwärme Nord','heat',5,NULL,NULL,'current',NULL,NULL,NULL,2,'3f9a8347cddd396afad46150076181ef9f7951efd0c5585231d70a0755f41f62','2011-10-01',41,NULL,'nord');
INSERT INTO "tariffs" VALUES('nord-2','Fernwärme Nord','heat',3,NULL,NULL,'current',NULL,NULL,NULL,2,'648f4fc3cbdfaac50997b3792a3d956ef8a03e20a0cc56d500e41fc144d17d62','2011-10-01',43,NULL,'nord');
INSERT INTO "tariffs" VALUES('future','Festpreis','heat',3,NULL,NULL,'current',NULL,NULL,NULL,1,'f664f37d6325d11f685c229e9b267ce3a0e512328718946a38855f864fcb24af','2190-01-01',39,NULL,NULL);
CREATE TABLE tokens (
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	can_write BOOLEAN NOT NULL, 
	created_at TEXT NOT NULL, 
	revoked_at TEXT, 
	roles TEXT, 
	created_by TEXT, 
	revoked_by TEXT, 
	invited_until TEXT, 
	accepted_at TEXT, 
	CONSTRAINT pk_tokens PRIMARY KEY (digest)
);
INSERT INTO "tokens" VALUES('9f3ed3c8c5199d5383abe92ab60b4450547d23dd2a4957760f7a5fb38edaefb5','billing',1,'2026-12-23T05:54:21.647526Z',NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE upgrades (
	tariff TEXT NOT NULL, 
	rules INTEGER NOT NULL, 
	known INTEGER NOT NULL, 
	CONSTRAINT pk_upgrades PRIMARY KEY (tariff, rules)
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
	reissue INTEGER, 
	inputs TEXT, 
	CONSTRAINT pk_versions PRIMARY KEY (position)
);
INSERT INTO "versions" VALUES(1,'gas',1,'2011-04-01',NULL,'initial',NULL,11,'2026-12-23T05:54:21.335537Z','2012-01-01',0,'6941f48b30d1552f619ce3387b227685fc3206eb97a116bd05026737dcbc63e6','{"valid_from":"2011-04-01","cause":"initial","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{},"carried":{},"rules":2,"billing":"7222aae2cceff432"}',NULL,NULL);
INSERT INTO "versions" VALUES(2,'gas',2,'2011-07-01',NULL,'adjustment',NULL,11,'2026-12-23T05:54:21.335537Z','2012-01-01',0,'bf063bd800077ff4985fd2033f6ecffc05da70b4f8db0233dc5060a016281336','{"valid_from":"2011-07-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.34","gross":"8.73"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'6d226ec5b60cf7a4c7a1ce0ce3d3bcc4');
INSERT INTO "versions" VALUES(3,'gas',3,'2011-10-01',NULL,'adjustment',NULL,11,'2026-12-23T05:54:21.335537Z','2012-01-01',0,'a28f0daa2a35d28009c28f370bc47457e83049cc0af89f513153bb68d8ca798c','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.55","gross":"8.98"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.05","gross":"8.39"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'ca0c74ea80b345a24cfffa7673695fb3');
INSERT INTO "versions" VALUES(4,'gas',4,'2012-01-01',NULL,'adjustment',NULL,11,'2026-12-23T05:54:21.335537Z','2012-01-01',0,'8df7cccbffe95d9e9b6026573986d1410c6a1c8b39284f33c28212d50ca9aa6a','{"valid_from":"2012-01-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.67","gross":"9.13"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.17","gross":"8.53"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'5b7dec174424a141a735f0b8eea19168');
INSERT INTO "versions" VALUES(5,'network',1,'2011-01-01',NULL,'initial',NULL,11,'2026-12-23T05:54:21.335537Z','2012-01-01',0,'3df1117e53ad93b70127219e9cd1ba92591539e600226c5b208678dbbfc6d32a','{"valid_from":"2011-01-01","cause":"initial","definition":"1d6d3d4341d9ae93878ca85ffbdf787506543ca077eaadeb96ee8fd0de2881e2","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.833","gross":"0.991"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"inputs":{},"carried":{},"rules":2,"provisional":["arbeitspreis","messung"],"billing":"4c545b9242a33b2d"}',NULL,NULL);
INSERT INTO "versions" VALUES(6,'supply',1,'2011-07-01',NULL,'initial',NULL,11,'2026-12-23T05:54:21.335537Z','2012-01-01',0,'0a076cb18ccf079093d65c0d464fbcee3ef3902e3694d85370e29321e8b07580','{"valid_from":"2011-07-01","cause":"initial","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.60","gross":"7.85"}},"inputs":"shared","carried":{},"rules":2,"provisional":["arbeitspreis"]}',NULL,'de1eb4c0772745dc2c9f0687ca1c4993');
INSERT INTO "versions" VALUES(16,'gas',5,'2011-07-01',NULL,'correction',2,13,'2026-12-23T05:54:21.478767Z','2012-01-01',0,'d2f622b1289cb3bd2eb810b7f0833be16bfb66e7e1d7d17f94c63ef1966c1844','{"valid_from":"2011-07-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.36","gross":"8.76"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.86","gross":"8.16"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'af0f65feef7c5bc798f3d5cb69b27b61');
INSERT INTO "versions" VALUES(17,'gas',6,'2011-10-01',NULL,'correction',3,13,'2026-12-23T05:54:21.478767Z','2012-01-01',0,'3a3f81ce0248574543bb26a1dc4be41a3f0ee1c72397e6abf000a88cc68baac6','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.57","gross":"9.01"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'f86360afb56c703169d972a3aafe6469');
INSERT INTO "versions" VALUES(18,'gas',7,'2011-12-01',NULL,'definition',NULL,13,'2026-12-23T05:54:21.478767Z','2012-01-01',0,'ce0d4c66b78d8a32a904d70af2b3e3e2d13fb598de443687f062950fa6141bfe','{"valid_from":"2011-12-01","cause":"definition","definition":"7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.84","gross":"8.14"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.34","gross":"7.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":{},"carried":{},"rules":2,"billing":"7222aae2cceff432"}',NULL,NULL);
INSERT INTO "versions" VALUES(19,'gas',8,'2012-01-01',NULL,'correction',4,13,'2026-12-23T05:54:21.478767Z','2012-01-01',0,'ce87e15b8b5b0ec18575dd732f6f3e8b61c14848185fd90460319504acd0c5a7','{"valid_from":"2012-01-01","cause":"adjustment","definition":"7b7a14bc1460e79eb71f053616aa6ea75ad1f2c83447a2691e8be41e5ca13abf","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"6.95","gross":"8.27"},"arbeitspreis.2":{"unit":"ct/kWh","net":"6.45","gross":"7.68"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-12-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'39d844ad23a595fd777f426b729cd6e9');
INSERT INTO "versions" VALUES(20,'network',2,'2011-01-01',NULL,'correction',1,13,'2026-12-23T05:54:21.478767Z','2012-01-01',0,'9c96ce1fdb0db1ec62fbbce03b6c82cd0616f042d3700eec7a100d6679c7b7fb','{"valid_from":"2011-01-01","cause":"initial","definition":"051b29c08fe5754248f5600a473861e3d6833fab1e9fa23972d421a9a9b64fcd","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"0.853","gross":"1.015"},"arbeitspreis.2":{"unit":"ct/kWh","net":"0.700","gross":"0.833"},"arbeitspreis.2.sockel":{"unit":"EUR/a","net":"8.33","gross":"9.91"},"messung.1":{"unit":"EUR/a","net":"10","gross":"11.90"},"messung.2":{"unit":"EUR/a","net":"30","gross":"35.70"}},"inputs":{},"carried":{},"rules":2,"billing":"4c545b9242a33b2d"}',NULL,NULL);
INSERT INTO "versions" VALUES(21,'supply',2,'2011-07-01',NULL,'correction',1,13,'2026-12-23T05:54:21.478767Z','2012-01-01',0,'022cd4503f354ae405ef00dc541264ef497cb3ef419dec519e836fe843353d20','{"valid_from":"2011-07-01","cause":"initial","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.62","gross":"7.88"}},"inputs":"shared","carried":{},"rules":2}',NULL,'4e2cd48ee7a875de9eb09cd16d1f9138');
INSERT INTO "versions" VALUES(23,'gas',9,'2011-10-01',NULL,'correction',6,16,'2026-12-23T05:54:21.598045Z','2012-01-01',0,'8bb7e7df429d737bbadb3a5547b685d213a2d511e01c92c341bcfd2582fed672','{"valid_from":"2011-10-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.50","gross":"8.93","computed":"7.57"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.07","gross":"8.41"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'f86360afb56c703169d972a3aafe6469');
INSERT INTO "versions" VALUES(24,'gas',10,'2011-12-01',NULL,'withdrawal',7,16,'2026-12-23T05:54:21.598045Z','2012-01-01',0,'9076c9d4ee52b37c942dcff0d6d1e55edeeb4450ca7cdff8ffae721355201811',NULL,NULL,NULL);
INSERT INTO "versions" VALUES(25,'gas',11,'2012-01-01',NULL,'correction',8,16,'2026-12-23T05:54:21.598045Z','2012-01-01',0,'3887f454c2bce24ed1caf040d78b40eeb0bbdd5a81ac0632e62b095aa1040f70','{"valid_from":"2012-01-01","cause":"adjustment","definition":"51dbe5d1725fd54f56caf5569b31ba2d2f3f9be724fc2e062a41c44ff01841af","vat":"19","prices":{"arbeitspreis.1":{"unit":"ct/kWh","net":"7.61","gross":"9.06"},"arbeitspreis.2":{"unit":"ct/kWh","net":"7.18","gross":"8.54"},"grundpreis":{"unit":"EUR/a","net":"40.00","gross":"47.60"}},"inputs":"shared","carried":{"grundpreis":"2011-04-01"},"rules":2,"billing":"7222aae2cceff432"}',NULL,'39d844ad23a595fd777f426b729cd6e9');
INSERT INTO "versions" VALUES(26,'supply',3,'2012-01-01',NULL,'adjustment',NULL,16,'2026-12-23T05:54:21.598045Z','2012-01-01',1,'4b3c6dcad826ef4b693ae8e05e678493cfd28d71611c01aaa9069fe4720ebdf1','{"valid_from":"2012-01-01","cause":"adjustment","definition":"e816560acb591c87d29bee2a79c326e1f1e048c74018867bb7f8c9fa215fda9b","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"6.97","gross":"8.29"}},"inputs":"shared","carried":{},"rules":2}',NULL,'2c6057e44e15e0cf0847bf2f7f2e189d');
INSERT INTO "versions" VALUES(27,'gas',12,'2012-01-01',NULL,'suspension',11,17,'2026-12-23T05:54:21.628837Z','2012-01-01',0,'2698c65c38257aec37c2d5fdd060e5772d7b5b92bfde4a433eb0df37668f3265',NULL,NULL,NULL);
INSERT INTO "versions" VALUES(39,'future',1,'2190-01-01',NULL,'initial',NULL,25,'2026-12-23T05:54:37.683469Z','2012-01-01',0,'f664f37d6325d11f685c229e9b267ce3a0e512328718946a38855f864fcb24af','{"valid_from":"2190-01-01","cause":"initial","definition":"9276cb6bebbd240d8a363c75270ba7ad6122231d12eca153bdf292eacb0f1aef","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"12.00","gross":"14.28"}},"inputs":{},"carried":{},"rules":2}',NULL,NULL);
INSERT INTO "versions" VALUES(40,'nord-1',1,'2011-07-01','2011-12-31','initial',NULL,25,'2026-12-23T05:54:37.683469Z','2012-01-01',0,'65edb42d27791778c0a9d389da23ff788de67edc623a1537b971fca95a77492e','{"valid_from":"2011-07-01","cause":"initial","definition":"8a20c4a1e62023a02934ef1454d9b29124f7f1a4dd77816644fd3a9282d2ec84","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"9.50","gross":"11.31"},"rabatt":{"unit":"ct/kWh","net":"-0.19","gross":"-0.23"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"inputs":"shared","carried":{},"rules":2,"billing":"3a832ebc42c21150"}',NULL,'1faf0166568de1dbe24c1f6232e96168');
INSERT INTO "versions" VALUES(41,'nord-1',2,'2011-10-01','2011-12-31','adjustment',NULL,25,'2026-12-23T05:54:37.683469Z','2012-01-01',0,'3f9a8347cddd396afad46150076181ef9f7951efd0c5585231d70a0755f41f62','{"valid_from":"2011-10-01","cause":"adjustment","definition":"8a20c4a1e62023a02934ef1454d9b29124f7f1a4dd77816644fd3a9282d2ec84","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"9.43","gross":"11.22"},"rabatt":{"unit":"ct/kWh","net":"-0.28","gross":"-0.33"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"inputs":"shared","carried":{"warmwasser":"2011-07-01","mahnung":"2011-07-01"},"rules":2,"billing":"3a832ebc42c21150"}',NULL,'2d2d54cf179e174008159b27b1400d20');
INSERT INTO "versions" VALUES(42,'nord-2',1,'2011-07-01','2011-12-31','initial',NULL,25,'2026-12-23T05:54:37.683469Z','2012-01-01',0,'cb8c39e5835a4a5f7f9c671ebca8f1b9fec045ffeb25f6f9244472e8ded39620','{"valid_from":"2011-07-01","cause":"initial","definition":"748897c95ffb564f155d0afe97ff890ccb2b8222e084195ad0ba8757783b97b5","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"11.20","gross":"13.33"},"rabatt":{"unit":"ct/kWh","net":"-0.22","gross":"-0.26"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"inputs":"shared","carried":{},"rules":2,"billing":"3a832ebc42c21150"}',NULL,'1faf0166568de1dbe24c1f6232e96168');
INSERT INTO "versions" VALUES(43,'nord-2',2,'2011-10-01','2011-12-31','adjustment',NULL,25,'2026-12-23T05:54:37.683469Z','2012-01-01',0,'648f4fc3cbdfaac50997b3792a3d956ef8a03e20a0cc56d500e41fc144d17d62','{"valid_from":"2011-10-01","cause":"adjustment","definition":"748897c95ffb564f155d0afe97ff890ccb2b8222e084195ad0ba8757783b97b5","vat":"19","prices":{"arbeitspreis":{"unit":"ct/kWh","net":"11.20","gross":"13.33"},"rabatt":{"unit":"ct/kWh","net":"-0.22","gross":"-0.26"},"warmwasser":{"unit":"EUR/m3","net":"11.205","gross":"11.99","vat":"7"},"mahnung":{"unit":"EUR","net":"2.50","gross":"2.50","vat":"0"}},"inputs":{},"carried":{"arbeitspreis":"2011-07-01","warmwasser":"2011-07-01","mahnung":"2011-07-01","rabatt":"2011-07-01"},"rules":2,"billing":"3a832ebc42c21150"}',NULL,NULL);
CREATE INDEX deliveries_by_due_time ON deliveries (subscription, next_attempt_at, id);
CREATE INDEX deliveries_by_state ON deliveries (state, subscription, subject, next_attempt_at, id);
CREATE INDEX deliveries_of_subscription ON deliveries (subscription, id);
CREATE INDEX definitions_by_change ON definitions (change, tariff, valid_from);
CREATE UNIQUE INDEX versions_of_tariff ON versions (tariff, version);
CREATE INDEX tariffs_by_family ON tariffs (family, id);
CREATE INDEX tariffs_by_due_date ON tariffs (due_on);
CREATE INDEX dependencies_of_tariff ON dependencies (tariff);
CREATE INDEX demands_by_due_date ON demands (due_on);
COMMIT;
