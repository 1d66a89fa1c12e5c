# Runs each script of a JSON list, and writes a line of { text } or { error } for it.
param($ScriptsPath, $ResultsPath)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
. $PSScriptRoot/show.ps1

$resultsFile = [IO.StreamWriter]::new($ResultsPath)
$resultsFile.AutoFlush = $true
foreach ($scriptText in Get-Content -Raw $ScriptsPath | ConvertFrom-Json) {
    $outcome = try { @{ text = [string](& ([scriptblock]::Create($scriptText))) } } catch { @{ error = $_.Exception.Message } }
    $resultsFile.WriteLine((ConvertTo-Json $outcome -Compress -EscapeHandling EscapeNonAscii))
}
