; A per-user installer that needs no administrator. installer/windows.py defines VERSION, APP (the
; one-folder app), ICON, FILES (macros that name each of its files) and SETUP (the program to write).
; The user's data is in $LOCALAPPDATA\Ratedesk, which nothing here touches.

SetCompressor /SOLID lzma
!include LogicLib.nsh
!include MUI2.nsh
!include x64.nsh
!include "${FILES}"

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Ratedesk"
!define SHORTCUT "$SMPROGRAMS\Ratedesk.lnk"
!define STOPPED 2

Name "Ratedesk"
OutFile "${SETUP}"
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off
BrandingText "Ratedesk ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Ratedesk"
InstallDirRegKey HKCU "${KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Ratedesk"
VIAddVersionKey FileDescription "Ratedesk setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "See the licenses folder."

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\ratedeskw.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Ratedesk will be removed. Your saved estimates and settings are kept."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Stop message
  MessageBox MB_OK|MB_ICONSTOP "${message}" /SD IDOK
  SetErrorLevel ${STOPPED}
  Quit
!macroend

; A running program cannot be opened for writing.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL "Ratedesk is open. Close it, then choose Retry." /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${STOPPED}
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro WaitUntilAppClosed folder
  !insertmacro WaitUntilClosed "${folder}\ratedeskw.exe"
  !insertmacro WaitUntilClosed "${folder}\ratedesk.exe"
!macroend

Function .onInit
  ${IfNot} ${RunningX64}
    !insertmacro Stop "Ratedesk needs 64-bit Windows."
  ${EndIf}
FunctionEnd

; Its own uninstaller knows its files, so none is left to mix with the new ones.
Function RemoveInstalledVersion
  ReadRegStr $1 HKCU "${KEY}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    !insertmacro WaitUntilAppClosed "$1"
    ClearErrors
    ExecWait '"$1\uninstall.exe" /S _?=$1' $0
    ${If} ${Errors}
    ${OrIf} $0 <> 0
      !insertmacro Stop "The installed Ratedesk could not be removed. Close it, and run this setup again."
    ${EndIf}
    Delete "$1\uninstall.exe"
    RMDir "$1"
  ${EndIf}
FunctionEnd

; Tried before the installed version is removed.
Function CheckFolder
  CreateDirectory "$INSTDIR"
  ClearErrors
  GetTempFileName $0 "$INSTDIR"
  ${If} ${Errors}
    !insertmacro Stop "You cannot write to $INSTDIR. Run this setup again, and choose another folder."
  ${EndIf}
  Delete "$0"
FunctionEnd

Section Install
  Call CheckFolder
  Call RemoveInstalledVersion
  SetOutPath "$INSTDIR"
  ; First, so that an install that stops part way can be removed.
  WriteUninstaller "$INSTDIR\uninstall.exe"
  File /r "${APP}\*"

  ; The shortcut starts in this folder, so files are not saved among the program's.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "${SHORTCUT}" "$INSTDIR\ratedeskw.exe"

  WriteRegStr HKCU "${KEY}" DisplayName "Ratedesk"
  WriteRegStr HKCU "${KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${KEY}" DisplayIcon "$INSTDIR\ratedeskw.exe"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${KEY}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro WaitUntilAppClosed "$INSTDIR"
  !insertmacro DeleteInstalledFiles
  !insertmacro RemoveEmptyFolders
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "${SHORTCUT}"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
