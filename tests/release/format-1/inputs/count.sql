SELECT count(*) AS jobs FROM jobs
