# Runs on both sides. It spells a value with its types, so that 1, '1' and @(1) all differ.
function Show-Value($Value, $Depth = 0) {
    # A list may hold itself.
    if ($Depth++ -gt 6) { return '...' }
    if ($null -eq $Value) { return 'null' }
    $type = $Value.GetType().Name
    if ($Value -is [string]) { return "'$Value'" }
    if ($Value -is [datetime]) { return "DateTime:$($Value.ToString('o'))" }
    if ($Value -is [System.Collections.IDictionary]) {
        $parts = @(foreach ($entry in $Value.GetEnumerator()) { "$(Show-Value $entry.Key $Depth)=$(Show-Value $entry.Value $Depth)" })
        # A hashtable's order is unspecified.
        if ($type -eq 'Hashtable') { $parts = $parts | Sort-Object -CaseSensitive }
        return "$type{$($parts -join '; ')}"
    }
    if ($Value -is [System.Collections.IList]) {
        $parts = @(foreach ($item in $Value) { Show-Value $item $Depth })
        return "$type($($parts -join ', '))"
    }
    if ($type -eq 'PSCustomObject') {
        $parts = @(foreach ($property in $Value.PSObject.Properties) { "$($property.Name)=$(Show-Value $property.Value $Depth)" })
        return "{$($parts -join '; ')}"
    }
    "${type}:$Value"
}
