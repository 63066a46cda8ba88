-- Open invoices, as written for SQL Server
SELECT [DocNum], CardName AS 'Customer',
       DATEDIFF(day, DocDueDate, GETDATE()) AS 'Days late'
FROM OINV WITH (NOLOCK)
WHERE "DocStatus" = 'O'
