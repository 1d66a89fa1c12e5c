// Generated from templates/release-notes.md.eps by npm run bundle.
export const BUILT_IN_TEMPLATE = `<%# The built-in release notes. To change them, copy this file and name the copy as release-template. -%>
<%
$groups = $release.groups
$isPlain = $groups.Count -eq 1 -and $groups[0].title -eq 'Other'
# A long history with no types or labels reads better when it is sorted by its first words.
if ($isPlain -and $release.changes.Count -gt 10) {
  $sorted = [ordered]@{}
  foreach ($title in 'Added', 'Changed', 'Fixed', 'Removed', 'Documentation and tests') {
    $sorted[$title] = [Collections.Generic.List[object]]::new()
  }
  foreach ($change in $release.changes) {
    $title = switch -Regex ($change.title) {
      '^(document|test|benchmark)(s|ed)?\\b' { 'Documentation and tests'; break }
      '^(add|introduce|implement|support)(s|d|ed)?\\b' { 'Added'; break }
      '^(fix|correct|repair|prevent)(s|es|ed)?\\b' { 'Fixed'; break }
      '^(remove|drop|delete)(s|d|ped)?\\b' { 'Removed'; break }
      default { 'Changed' }
    }
    $sorted[$title].Add($change)
  }
  $groups = @(foreach ($title in $sorted.Keys) { if ($sorted[$title].Count) { @{ title = $title; changes = $sorted[$title] } } })
}
-%>
## <%= $release.name %><% if ($release.tag) { %> (<%= $release.date %>)<% } %>
<% foreach ($group in $groups) { -%>
<%   if ($groups.Count -gt 1 -or -not $isPlain) { -%>

### <%= $group.title %>
<%   } -%>

<%   foreach ($change in $group.changes) {
       # The link holds no text from a commit, so it may be inserted as markup.
       $link = if ($change.number) { "#$($change.number)" } else { $change.sha.Substring(0, 7) }
       if ($change.url) { $link = "[$link]($($change.url))" } -%>
- <% if ($change.scope) { %>**<%= $change.scope %>:** <% } %><%= $change.title %> (<%== $link %>)
<%     if ($change.breakingNote) { -%>
  - <%= $change.breakingNote -replace '\\s+', ' ' %>
<%     } -%>
<%   } -%>
<% } -%>
<% if (-not $release.changes) { -%>

No changes<% if ($release.previousTag) { %> since <%= $release.previousTag %><% } %>.
<% } -%>
<% $people = @($release.contributors | Where-Object { -not $_.EndsWith('[bot]') }) -%>
<% if ($people) { -%>

**Contributors:** <%= $people -join ', ' %>
<% } -%>
<% if ($release.compareUrl -and $release.changes) { -%>

**All commits:** [<% if ($release.previousTag) { %><%= $release.previousTag %>...<% } %><%= $release.tag ?? 'HEAD' %>](<%= $release.compareUrl %>)
<% } -%>
`
