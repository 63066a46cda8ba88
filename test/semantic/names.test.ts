import { testRule } from '../support/linter';

// Resolution shows in what `identifier-case` reports and writes.
testRule(
  'identifier-case',
  [
    'select * from oinv',
    'select whscode from usual',
    'CREATE TABLE T ("RowId" INT); SELECT rowid FROM T',
    'SELECT "cardcode string", "card", "ardcode" FROM OCRD',
    'create table bins (id int); select id from bins',
    'SELECT x.n FROM (SELECT 1 AS n FROM DUMMY) x',
    'SELECT CardCode FROM OCRD, UNKNOWN_TABLE',
    'SELECT (SELECT CardCode FROM UNKNOWN_TABLE) FROM OCRD',
    'SELECT AbsEntry FROM AAAR',
    'SELECT view_name FROM VIEWS',
    'CREATE TABLE A."T" ("x" INT); SELECT x FROM B.T',
    'CREATE PROCEDURE P (IN CardCode INT) AS BEGIN SELECT CardCode FROM OCRD; END',
    "CREATE PROCEDURE P AS BEGIN DECLARE LineNum INT; SELECT COUNT(LineNum), 'a' + 'b' FROM INV1; END",
    'CREATE TABLE T ("a" INT); DROP TABLE T; CREATE TABLE T (A INT); SELECT a FROM T',
    'SELECT x."U_Bin" FROM (SELECT U_Bin FROM OITM) x',
  ],
  [
    ['SELECT CardCode FROM "ocrd"', ['CardCode', '"ocrd"'], 'SELECT "CardCode" FROM "OCRD"'],
    [
      'SELECT a."canceled", b.canceled FROM OINV a, ORCT b',
      ['"canceled"', 'canceled'],
      'SELECT a."CANCELED", b."Canceled" FROM OINV a, ORCT b',
    ],
    ['SELECT b.docnum FROM (SELECT a.* FROM OINV a) b', 'docnum', 'SELECT b."DocNum" FROM (SELECT a.* FROM OINV a) b'],
    [
      'WITH c ("n") AS (SELECT 1 FROM DUMMY) SELECT n FROM c',
      'n',
      'WITH c ("n") AS (SELECT 1 FROM DUMMY) SELECT "n" FROM c',
    ],
    ['SELECT 1 AS "Rank" FROM DUMMY ORDER BY rank', 'rank', 'SELECT 1 AS "Rank" FROM DUMMY ORDER BY "Rank"'],
    [
      'CREATE TABLE T ("RowId" INT); SELECT "rowid" FROM T',
      '"rowid"',
      'CREATE TABLE T ("RowId" INT); SELECT "RowId" FROM T',
    ],
    ['SELECT h."DocNum" FROM OINV "h"', 'h', 'SELECT "h"."DocNum" FROM OINV "h"'],
    [
      'SELECT (SELECT 1 FROM DUMMY WHERE docnum = 1) FROM OINV',
      'docnum',
      'SELECT (SELECT 1 FROM DUMMY WHERE "DocNum" = 1) FROM OINV',
    ],
    [
      'UPDATE OINV SET docnum = 1 WHERE docentry = 2',
      ['docnum', 'docentry'],
      'UPDATE OINV SET "DocNum" = 1 WHERE "DocEntry" = 2',
    ],
    ['INSERT INTO "@BINS" (code) VALUES (1)', 'code', 'INSERT INTO "@BINS" ("Code") VALUES (1)'],
    [
      'DO BEGIN t = SELECT "DocNum" FROM OINV; SELECT docnum FROM :t; END',
      'docnum',
      'DO BEGIN t = SELECT "DocNum" FROM OINV; SELECT "DocNum" FROM :t; END',
    ],
    [
      'DO BEGIN DECLARE CURSOR c FOR SELECT "DocNum" FROM OINV; FOR r AS c DO n := :r.docnum; END FOR; END',
      'docnum',
      'DO BEGIN DECLARE CURSOR c FOR SELECT "DocNum" FROM OINV; FOR r AS c DO n := :r."DocNum"; END FOR; END',
    ],
    [
      'CREATE PROCEDURE "Tidy" AS BEGIN END; CALL Tidy()',
      'Tidy',
      'CREATE PROCEDURE "Tidy" AS BEGIN END; CALL "Tidy"()',
    ],
  ],
);
