-- Everyone under each manager, with their place in the team by salary.
WITH RECURSIVE chain(boss, id) AS (
  SELECT manager, id FROM employees WHERE manager IS NOT NULL
  UNION ALL
  SELECT c.boss, e.id FROM chain c JOIN employees e ON e.manager = c.id
)
SELECT c.boss,
       e.name || ' (' || coalesce(d.name, 'none') || ')' AS "who",
       CASE WHEN e.salary BETWEEN 0 AND :low THEN 'low' ELSE 'high' END AS band,
       rank() OVER team,
       sum(e.salary) FILTER (WHERE e.name NOT LIKE '\_%' ESCAPE '\')
         OVER (team ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS running
FROM chain AS c
JOIN employees AS e USING (id)
LEFT JOIN departments d ON d.id = e.department
WHERE e.id NOT IN (SELECT CAST(lead AS INTEGER) FROM projects) /* leads are paid apart */
WINDOW team AS (PARTITION BY c.boss ORDER BY e.salary DESC NULLS LAST)
ORDER BY 1, 2 COLLATE nocase
LIMIT 20 OFFSET ?2;
