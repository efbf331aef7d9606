<#-- The paper's Tables 1 and 2, for this storm. A row compares two CrewWorks, or for the total two Scores. -->
<#assign baseline = comparison.baseline.score, best = comparison.best.score, mostCrewsUnfolded = 30>

<#macro reachedCells before after>
  <#if !comparison.alone><td>${format.plain(before.catrAfter(3))}</td></#if>
  <td>${format.plain(after.catrAfter(3))}</td>
  <#if !comparison.alone><td>${format.signed(after.catrAfter(3) - before.catrAfter(3))}</td></#if>
</#macro>

<#macro kmCells before after>
  <#if !comparison.alone><td>${format.plain(before.km)}</td></#if>
  <td>${format.plain(after.km)}</td>
  <#if !comparison.alone>
    <td>${format.plain(before.km - after.km)}</td>
    <td><#if before.km == 0>–<#else>${format.percent(1 - after.km / before.km)}</#if></td>
  </#if>
</#macro>

<#macro crewTable title differences cells>
  <figure class='totalled'>
    <figcaption>${title}</figcaption>
    <@table columns=["Crew"] + comparison.alone?then([], differences) arms=comparison.arms>
      <#list best.crews as crew>
        <tr>
          <th scope='row'><#if study.districts?size gt 1>${crew.awc} </#if>${crew.crew}</th>
          <@cells before=baseline.crews[crew?index] after=crew/>
        </tr>
      </#list>
      <tr>
        <th scope='row'>All crews</th>
        <@cells before=baseline after=best/>
      </tr>
    </@table>
  </figure>
</#macro>

<#macro crewTables>
  <div class='pair'>
    <@crewTable title="Table 1. Customers reached in the first three stops" differences=["Gain"] cells=reachedCells/>
    <@crewTable title="Table 2. Kilometres driven" differences=["Saved", "Reduction"] cells=kmCells/>
  </div>
</#macro>

<@section "Crew by crew" "A crew gets different outages under each policy, so the total says more than any one row.">
  <#if best.crews?size lte mostCrewsUnfolded>
    <@crewTables/>
  <#else>
    <details>
      <summary>All ${best.crews?size} crews</summary>
      <@crewTables/>
    </details>
  </#if>
</@section>
