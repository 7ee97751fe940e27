# The setup program in dist/, on a Windows machine that has neither Ratedesk nor its data.
$ErrorActionPreference = "Stop"
$setup = (Get-Item "$PSScriptRoot/../../dist/*-setup.exe").FullName
$folder = "$env:LOCALAPPDATA\Programs\Ratedesk"
$data = "$env:LOCALAPPDATA\Ratedesk"
$shortcut = Join-Path ([Environment]::GetFolderPath("Programs")) "Ratedesk.lnk"

# -Wait also waits for the uninstaller's second half.
function Invoke-AndWait($program, $words) {
    $status = (Start-Process $program $words -Wait -PassThru).ExitCode
    if ($status -ne 0) { throw "$program ended with $status." }
}

if ((Test-Path $folder) -or (Test-Path $data)) { throw "Ratedesk or its data is on this machine already." }

Invoke-AndWait $setup "/S"
if (-not (Test-Path $shortcut)) { throw "There is no Start menu entry." }
& "$folder\ratedesk.exe" quote MO910 --date 2008-01-15 --kwh 1200 --save
if ($LASTEXITCODE -ne 0) { throw "The quote ended with $LASTEXITCODE." }

Invoke-AndWait $setup "/S"
$saved = & "$folder\ratedesk.exe" saved list --json | Out-String | ConvertFrom-Json
if ($saved.total -ne "82.96") { throw "The saved estimate was lost." }
Invoke-AndWait "$folder\ratedeskw.exe" "open --screenshot `"$data\window.png`""
if (-not (Test-Path "$data\window.png")) { throw "The window was not painted." }

Invoke-AndWait "$folder\uninstall.exe" "/S"
if ((Test-Path $folder) -or (Test-Path $shortcut)) { throw "The uninstaller left its own files." }
if (-not (Test-Path "$data\desk.sqlite3")) { throw "The uninstaller took the user's data." }
