@echo off
rem Swapfit's command line. "swapfit help" lists the commands.
setlocal EnableExtensions DisableDelayedExpansion
call :locate
if not exist "%SWAPFIT_APP%\node.exe" goto unopened
"%SWAPFIT_APP%\node.exe" "%SWAPFIT_APP%\out\main\swapfit.js" %*
exit /b %errorlevel%

:unopened
>&2 echo Swapfit cannot run from inside the zip, or apart from its folder "app".
>&2 echo Right-click the zip, choose "Extract All", and start Swapfit in the new folder.
exit /b 2

rem Outside a subroutine, cmd gives the wrong folder to a script that was found on the PATH under a quoted name.
:locate
set "SWAPFIT_APP=%~dp0app"
exit /b
