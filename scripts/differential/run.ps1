# Runs each line of input, a script in base64, and answers with a line of JSON: { text } or { error }.
$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
. $PSScriptRoot/show.ps1

function Write-Answer($Kind, [string]$Text) {
    [Console]::Out.WriteLine("{`"$Kind`":`"$([Text.Json.JsonEncodedText]::Encode($Text))`"}")
}

foreach ($inputLine in -split [Console]::In.ReadToEnd()) {
    $scriptText = [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String($inputLine))
    try { Write-Answer text (& ([scriptblock]::Create($scriptText))) } catch { Write-Answer error $_.Exception.Message }
}
