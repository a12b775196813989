@echo off
rem Opens Swapfit in a window. This console closes as soon as the window is there.
setlocal EnableExtensions DisableDelayedExpansion
title Swapfit
rem On a network path, cmd has just warned that it cannot stand there. Nothing below needs it to.
cls
if not exist "%~dp0app\node.exe" goto unopened
echo Starting Swapfit...
"%~dp0app\node.exe" "%~dp0app\out\main\swapfit.js" window %*
if %errorlevel% equ 0 exit /b 0
echo.
echo "Read me.txt" says what to do if Swapfit does not start.
goto failed

:unopened
echo Swapfit cannot run from inside the zip, or apart from its folder "app".
echo Right-click the zip, choose "Extract All", and start Swapfit in the new folder.

:failed
echo.
pause
exit /b 2
