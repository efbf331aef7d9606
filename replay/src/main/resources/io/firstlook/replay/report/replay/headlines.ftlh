<#-- The figures under the verdict, each with a bar for every arm, and what would make them mislead. -->
<#if study.reportTimesLacking.present>
  <p><b>${study.reportTimesLacking.get}</b></p>
</#if>
<#list study.districts?map(district -> district.skillsLacking) as lack>
  <#if lack.present><p class='warning'>${lack.get}</p></#if>
</#list>
<#list findings.arms?filter(arm -> arm.score.unassessed gt 0) as arm>
  <p class='warning'>
    Under ${arm.name}, no crew reached ${format.count(arm.score.unassessed, "ticket")}.
    Each waits until the replay ends, a day after its last event. The driving covers only the others.
  </p>
</#list>
<#if study.setAside?has_content>
  <p class='warning'>
    ${format.count(study.setAside?size, "row")} of the input could not be used; see the foot of this page.
  </p>
</#if>

<div class='cards'>
  <#list headlines as headline>
    <div class='card'>
      <h2>${headline.measure.title}</h2>
      <p class='${headline.worse?then("worse", "figure")}'>${headline.figure}<small>${headline.standing}</small></p>
      <#if !comparison.alone>
        <ul>
          <#list headline.measure.ofEach(findings.arms)?filter(bar -> bar.text??) as bar>
            <li class='${bar.arm}'>
              <span>${bar.arm}</span><span>${bar.text}</span><i style='width:${bar.percentOfLargest}%'></i>
            </li>
          </#list>
        </ul>
      </#if>
    </div>
  </#list>
</div>
