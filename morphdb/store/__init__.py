"""The SQLite file: schema, migrations, revisions. This is the only place with SQL."""
