/* The build lints this file, so that the code cache holds what common SQL needs. */
CREATE VIEW "Sales by month" AS
WITH "Lines" AS (
  SELECT T0."CardCode", T0."DocDate", T0."U_Region", T0.Remark, T1."LineTotal" - T1."VatSum" AS "Net"
  FROM OINV T0
    INNER JOIN INV1 T1 ON T1."DocEntry" = T0."DocEntry"
    LEFT OUTER JOIN "@REGIONS" R ON R."Code" = T0."U_Region"
  WHERE T0."CANCELED" <> 'Y' AND (T1."WhsCode" IN ('01', '02') OR T1."WhsCode" IS NULL)
)
SELECT "CardCode", CAST(MONTH("DocDate") AS NVARCHAR(2)) || '/' AS "Month", SUM(IFNULL(-"Net", 0.0)) / 2 + 1 AS "Half"
FROM "Lines"
GROUP BY "CardCode", MONTH("DocDate")
HAVING COUNT(*) > 1;

SELECT DISTINCT
  C."CardName",
  CASE WHEN C."Balance" >= 0 THEN 'Debit' ELSE 'Credit' END "Side",
  ISNULL(C."Phone1", '') + 'x',
  (SELECT MAX(O."DocDate") FROM ORDR O WHERE O."CardCode" = C."CardCode"),
  ROW_NUMBER() OVER (PARTITION BY C."GroupCode" ORDER BY C."Balance" DESC)
FROM (SELECT * FROM OCRD) C
WHERE C."CreateDate" BETWEEN [%0] AND CURRENT_DATE AND NOT EXISTS (SELECT 1 FROM DUMMY) AND C."CardName" LIKE 'A%'
UNION ALL
SELECT TOP 1 '', '', '', NULL, 0 FROM DUMMY
ORDER BY 1;

CREATE PROCEDURE CLOSE_ORDERS (IN cutoff DATE, OUT closed INTEGER)
LANGUAGE SQLSCRIPT AS
BEGIN
  DECLARE total INTEGER := 0;
  due = SELECT ID FROM ORDERS WHERE DUE < :cutoff;
  SELECT COUNT(*) INTO total FROM :due;
  IF :total > 0 THEN
    UPDATE ORDERS SET STATE = 'C' WHERE ID IN (SELECT ID FROM :due);
    INSERT INTO AUDIT_LOG (NOTE) VALUES ('Closed');
  END IF;
  closed := :total;
END;
