command: luajit
version_command: luajit -v
group: upstream
language: C
link: https://luajit.org
