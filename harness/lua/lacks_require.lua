-- In two halves, so that a program which only echoes this script does not seem to print it.
if require == nil then print("luareq:" .. "no require") end
