import { errorsOf, fixed, testMigrations } from '../../support/linter';

const lines = (...each) => each.join('\n');
const block = (...each) => lines('DO BEGIN', ...each, 'END;');

describe('batches', () => {
  testMigrations([
    [
      lines('USE [Demo]', 'GO', 'SET ANSI_NULLS ON', 'GO', 'SELECT 1', 'GO', 'SELECT 2'),
      lines('SET SCHEMA DEMO;', 'SELECT 1 FROM DUMMY;', 'SELECT 2 FROM DUMMY'),
    ],
    [lines('DECLARE @a int', 'GO', 'DECLARE @a date'), lines(block('DECLARE a int;'), block('DECLARE a date;'))],
    [
      lines("IF OBJECT_ID('dbo.V') IS NOT NULL DROP VIEW dbo.V", 'GO'),
      block(
        "IF EXISTS (SELECT 1 FROM SYS.OBJECTS WHERE SCHEMA_NAME = CURRENT_SCHEMA AND OBJECT_NAME = 'V') THEN EXEC 'DROP VIEW V'; END IF;",
      ),
    ],
    ['EXEC dbo.P 1, @end = NULL, @Kind = big', "CALL P(1, v_end => NULL, Kind => 'big')"],
    [
      "IF @object_type = '2' SELECT @error = 1, @error_message = 'No'",
      lines("IF :object_type = '2' THEN error := 1;", "error_message := 'No'; END IF;"),
    ],
  ]);
});

describe('variables', () => {
  testMigrations([
    [
      lines('DECLARE @a AS int = 1, @b int', 'SET @b *= @a + 1'),
      block('DECLARE a int := 1;', 'DECLARE b int;', 'b := :b * (:a + 1);'),
    ],
    [
      lines('IF 1 = 1', 'BEGIN', '  DECLARE @a int = 2 -- two', 'END', 'SELECT @a'),
      block('DECLARE a int;', 'IF 1 = 1 THEN', '  a := 2; -- two', 'END IF;', 'SELECT :a FROM DUMMY;'),
    ],
    [
      lines('DECLARE @K int', 'SELECT 1 FROM T WHERE K = @K'),
      block('DECLARE v_K int;', 'SELECT 1 FROM T WHERE K = :v_K;'),
    ],
    [
      lines('DECLARE @DocNum int', 'SELECT 1 FROM OINV WHERE DocNum = @DocNum'),
      block('DECLARE DocNum int;', 'SELECT 1 FROM OINV WHERE "DocNum" = :DocNum;'),
    ],
    [lines('DECLARE @a int', 'SELECT @a = MAX(N) FROM T'), block('DECLARE a int;', 'SELECT MAX(N) INTO a FROM T;')],
    [
      lines('DECLARE @a int', 'SELECT @a = N FROM T'),
      block('DECLARE a int;', 'SELECT N INTO a DEFAULT :a FROM T LIMIT 1;'),
    ],
    [
      lines('DECLARE @s varchar(9)', "SELECT @s = @s + N + ',' FROM T ORDER BY N"),
      block('DECLARE s varchar(9);', "SELECT :s || IFNULL(STRING_AGG(N || ',', '' ORDER BY N), '') INTO s FROM T;"),
    ],
    [
      lines('DECLARE @t TABLE (N int)', 'INSERT @t VALUES (1)', 'IF @@ROWCOUNT = 0 RETURN'),
      block('DECLARE t TABLE (N int);', 'INSERT INTO :t VALUES (1);', 'IF ::ROWCOUNT = 0 THEN RETURN; END IF;'),
    ],
  ]);

  test('a safe fix leaves the assignment whose meaning is a guess, and a later run finishes', async () => {
    const safe = await fixed(lines('DECLARE @end int', 'SELECT @end = N FROM T', 'SELECT @end'));
    expect(safe).toBe(block('DECLARE v_end int;', 'SELECT @v_end = N FROM T;', 'SELECT :v_end FROM DUMMY;'));
    expect(await fixed(safe, { fix: 'unsafe' })).toContain('SELECT N INTO v_end DEFAULT :v_end FROM T');
  });
});

describe('control flow', () => {
  testMigrations([
    [
      lines(
        'IF 1 = 1 BEGIN',
        '  IF 2 = 2',
        '    COMMIT',
        'END ELSE IF 3 = 3',
        '  ROLLBACK',
        'ELSE BEGIN',
        '  COMMIT',
        'END',
      ),
      block(
        'IF 1 = 1 THEN',
        '  IF 2 = 2 THEN',
        '    COMMIT;',
        '  END IF;',
        'ELSEIF 3 = 3 THEN',
        '  ROLLBACK;',
        'ELSE',
        '  COMMIT;',
        'END IF;',
      ),
    ],
    [
      lines('WHILE 1 = 1', 'BEGIN', "  PRINT 'a'", '  BREAK', 'END'),
      block('WHILE 1 = 1 DO', "  CALL SQLSCRIPT_PRINT:PRINT_LINE('a');", '  BREAK;', 'END WHILE;'),
    ],
    [
      lines(
        'BEGIN TRY',
        '  BEGIN TRAN',
        '  COMMIT TRAN',
        'END TRY',
        'BEGIN CATCH',
        '  ROLLBACK TRAN; -- undo',
        '  THROW',
        'END CATCH',
      ),
      lines(
        'DO BEGIN',
        'BEGIN',
        '  DECLARE EXIT HANDLER FOR SQLEXCEPTION',
        '  BEGIN',
        '  ROLLBACK; -- undo',
        '  RESIGNAL;',
        '  END;',
        '  COMMIT;',
        'END;',
        'END;',
      ),
    ],
    [
      "RAISERROR('Bin %d is full', 16, 1, 7)",
      block("SIGNAL SQL_ERROR_CODE 10000 SET MESSAGE_TEXT = 'Bin ' || 7 || ' is full';"),
    ],
    [
      lines(
        'DECLARE @n int',
        'SET @n = 0',
        'DECLARE c CURSOR FAST_FORWARD FOR SELECT N FROM T',
        'OPEN c',
        'FETCH NEXT FROM c INTO @n',
        'WHILE @@FETCH_STATUS = 0 FETCH NEXT FROM c INTO @n',
        'CLOSE c',
        'DEALLOCATE c',
      ),
      block(
        'DECLARE v_n int;',
        'v_n := 0;',
        'BEGIN',
        'DECLARE CURSOR c FOR SELECT N FROM T;',
        'OPEN c;',
        'FETCH c INTO v_n;',
        'WHILE NOT c::NOTFOUND DO FETCH c INTO v_n; END WHILE;',
        'CLOSE c;',
        'END;',
      ),
    ],
  ]);
});

describe('routines', () => {
  testMigrations([
    [
      lines(
        'ALTER PROC dbo.P @a AS int = 1, @b int OUTPUT, @c int OUT',
        'AS',
        'SET NOCOUNT ON',
        'SET @b = @a + @c',
        'RETURN 0',
      ),
      lines(
        'CREATE OR REPLACE PROCEDURE P (IN a int DEFAULT 1, OUT b int, INOUT c int)',
        'AS',
        'BEGIN',
        'b := :a + :c;',
        'RETURN;',
        'END;',
      ),
    ],
    [
      lines('CREATE PROCEDURE P (@a int) AS BEGIN', '  SET @a = @a + 1', 'END'),
      lines(
        'CREATE PROCEDURE P (IN a int) AS BEGIN',
        '  DECLARE a_copy int := :a;',
        '  a_copy := :a_copy + 1;',
        'END;',
      ),
    ],
    [
      'CREATE FUNCTION F (@a int) RETURNS int AS BEGIN IF @a = 0 RETURN 1; RETURN @a END',
      'CREATE FUNCTION F (IN a int) RETURNS result int AS BEGIN IF :a = 0 THEN result := 1; RETURN; END IF; result := :a; END;',
    ],
    [
      lines(
        'CREATE FUNCTION F (@a int) RETURNS TABLE AS',
        'RETURN (SELECT DocNum, DocDate FROM OINV WHERE DocEntry = @a)',
      ),
      lines(
        'CREATE FUNCTION F (IN a int) RETURNS TABLE ("DocNum" INTEGER, "DocDate" TIMESTAMP) AS',
        'BEGIN',
        'RETURN (SELECT "DocNum", "DocDate" FROM OINV WHERE "DocEntry" = :a);',
        'END;',
      ),
    ],
    [
      lines('CREATE FUNCTION F () RETURNS @r TABLE (N int) AS BEGIN', '  INSERT INTO @r VALUES (1)', '  RETURN', 'END'),
      lines(
        'CREATE FUNCTION F () RETURNS TABLE (N int) AS BEGIN',
        '  DECLARE r TABLE (N int);',
        '  INSERT INTO :r VALUES (1);',
        '  RETURN SELECT * FROM :r;',
        'END;',
      ),
    ],
  ]);
});

test.each(['GOTO done', 'SET ROWCOUNT 5', "EXEC sp_rename 'a', 'b'", 'CREATE TRIGGER G ON T AFTER INSERT AS COMMIT;'])(
  '%s stays, as an error',
  async (code) => {
    expect(await fixed(code, { fix: 'unsafe' })).toBe(code);
    expect(await errorsOf(code)).toEqual(['no-tsql-procedure']);
  },
);
