@echo off
rem Nightjar's command line on Windows.
rem JAVA_HOME chooses the Java, and JAVA_OPTS adds to its options: set JAVA_OPTS=-Xmx8g
setlocal DisableDelayedExpansion
for %%F in ("%~dp0..") do set "nightjar=%%~fF"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
set options="@%~dp0launcher\java.options" "@%~dp0launcher\modules.options"

"%java%" %options% -version >nul 2>&1
if not "%errorlevel%"=="0" goto no_java
"%java%" %options% "-Dnightjar.home=%nightjar%" -cp "%nightjar%\plugins\*;%nightjar%\jars\*" %JAVA_OPTS% nightjar.cli.Main %*
exit /b %errorlevel%

:no_java
echo nightjar: Java 17 or later was not found. Install one, or correct JAVA_HOME. 1>&2
exit /b 1
