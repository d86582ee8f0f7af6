@echo off
rem Runs every case. Usage: run-all.cmd INTERPRETER [ARGUMENT...], with the interpreter on PATH or by its full path.
setlocal
if "%~1"=="" echo usage: run-all.cmd INTERPRETER [ARGUMENT...] 1>&2 & exit /b 2
set "output=%TEMP%\luareq-%RANDOM%-%RANDOM%.txt"
for /f "delims==" %%v in ('set LUA_ 2^>nul') do set "%%v="
call %* "%~dp0defaults.lua" >"%output%"
if errorlevel 1 exit /b 2
for /f "usebackq tokens=1* delims==" %%a in ("%output%") do set "LUAREQ_DEFAULT_%%a=%%b"
set passed=0
set failed=0
for /f "usebackq delims=" %%i in ("%~dp0cases.txt") do (
  set "id=%%i"
  call :one %*
)
del "%output%"
echo %passed% passed, %failed% failed
if not "%failed%"=="0" exit /b 1
exit /b 0

:one
call "%~dp0cases\%id:/=\%\run.cmd" %* >"%output%" 2>&1 <nul
"%SystemRoot%\System32\find.exe" "verdict: PASS" <"%output%" >nul
if not errorlevel 1 set /a passed+=1 & exit /b 0
set /a failed+=1
echo FAIL %id%
type "%output%"
exit /b 0
