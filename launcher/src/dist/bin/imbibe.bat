@echo off
rem Starts Imbibe. JAVA_HOME chooses the JDK, and IMBIBE_JAVA_OPTS holds further options for it.
setlocal
for %%I in ("%~dp0..") do set "IMBIBE_DIR=%%~fI"

set "IMBIBE_JAVA=java.exe"
if defined JAVA_HOME set "IMBIBE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%IMBIBE_JAVA%" goto found
if not defined JAVA_HOME where /q java.exe && goto found
echo imbibe: "%IMBIBE_JAVA%" was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:found
rem Java refuses to start with two collectors, so a user's choice replaces ours.
set "IMBIBE_GC=-XX:+UseSerialGC"
set IMBIBE_JAVA_OPTS 2>nul | findstr /r "+Use[A-Za-z0-9]*GC" >nul && set "IMBIBE_GC="
set JAVA_TOOL_OPTIONS 2>nul | findstr /r "+Use[A-Za-z0-9]*GC" >nul && set "IMBIBE_GC="

"%IMBIBE_JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData %IMBIBE_GC% --enable-native-access=com.sun.jna ^
  -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=6 %IMBIBE_JAVA_OPTS% ^
  "-Dimbibe.home=%IMBIBE_DIR%" -p "%IMBIBE_DIR%\lib" --add-modules ALL-DEFAULT,ALL-MODULE-PATH ^
  -m org.imbibe.launcher/org.imbibe.launcher.cli.Main %*
exit /b %ERRORLEVEL%
