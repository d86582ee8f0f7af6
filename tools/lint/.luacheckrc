-- The scripts run on every dialect, and on ports that have only a part of one.
std = "max"
files["reference/tests/scripts"] = { globals = { "KEPT" } }
