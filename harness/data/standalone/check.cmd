@echo off
rem Exits 1 while the bug is there and 0 once it is fixed. It sets no time limit.
setlocal
set "output=%TEMP%\luareq-%RANDOM%-%RANDOM%.txt"
set "here=%~dp0"
if exist "%here%whole" set "here=%here%whole\"
call "%here%run.cmd" >"%output%" 2>&1 <nul
set failed=%errorlevel%
type "%output%"
"%SystemRoot%\System32\find.exe" "verdict: PASS" <"%output%" >nul
if errorlevel 1 set failed=1
del "%output%"
if not "%failed%"=="0" exit /b 1
exit /b 0
