module luareq/adapter

go 1.21
