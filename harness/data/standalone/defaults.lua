-- Prints the paths that the interpreter starts with.
print("PATH=" .. tostring(package.path))
print("CPATH=" .. tostring(package.cpath))
