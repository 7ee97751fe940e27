; Takes the app's place under wine, which cannot run Qt. It stays open while a file named "hold" is beside it.
Target amd64-unicode
OutFile "${PROGRAM}"
RequestExecutionLevel user
SilentInstall silent

Section
  FileOpen $0 "$EXEDIR\started" w
  FileClose $0
  waiting:
  Sleep 100
  IfFileExists "$EXEDIR\hold" waiting
  Delete "$EXEDIR\started"
SectionEnd
