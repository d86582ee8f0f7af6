@echo off
rem Runs test.lua in a fresh copy of the folder "files", with no other LUA_ variables than it needs.
setlocal
set "here=%~dp0"
set "root=%TEMP%\luareq-%RANDOM%-%RANDOM%"
mkdir "%root%"
xcopy /e /h /i /q /y "%here%files" "%root%" >nul
pushd "%root%"
for /f "delims==" %%v in ('set LUA_ 2^>nul') do set "%%v="
@COMMAND@
set status=%errorlevel%
popd
rmdir /s /q "%root%"
if exist "%root%.lua" del "%root%.lua"
exit /b %status%
