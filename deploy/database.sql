-- Prepares a PostgreSQL server for HydroMonitor. Run it once with psql, as a superuser, with both passwords in the environment.
-- The service makes its own tables, and lets the reader see the views.
\set ON_ERROR_STOP on
\getenv owner_password HYDROMONITOR_PASSWORD
\getenv reader_password HYDROMONITOR_READER_PASSWORD

CREATE ROLE hydromonitor LOGIN PASSWORD :'owner_password';
CREATE DATABASE hydromonitor OWNER hydromonitor ENCODING 'UTF8' TEMPLATE template0;

-- Grafana runs whatever SQL a viewer sends it.
CREATE ROLE hydromonitor_reader LOGIN CONNECTION LIMIT 40 PASSWORD :'reader_password';
ALTER ROLE hydromonitor_reader SET statement_timeout = '30s';
ALTER ROLE hydromonitor_reader SET default_transaction_read_only = on;

REVOKE ALL ON DATABASE hydromonitor FROM PUBLIC;
GRANT CONNECT ON DATABASE hydromonitor TO hydromonitor_reader;
