@echo off
rem Double-click to open the app. It keeps its work in the folder "project" here, unless another is dropped on this file.
setlocal
set "folder=%~1"
if not defined folder set "folder=%~dp0project"
set "python=python"
where py >nul 2>nul && set "python=py -3"
%python% "%~dp0scripts\start.py" serve "%folder%\."
if errorlevel 1 (
    echo deckbrace did not start. It needs Python 3.11 or newer, from python.org.
    pause
)
