<#-- The report of what really happened. Its variables are StormReportPage's. -->
<#include "layout.ftlh">

<#macro card title figure>
  <div class='card'><h2>${title}</h2><p>${figure}</p></div>
</#macro>

<#macro place call>
  ${call.awc}
  <#if call.address?has_content>
    · ${call.address}
  <#elseif call.ticket??>
    · ${call.ticket.position.lat?string("0.00000")}, ${call.ticket.position.lon?string("0.00000")}
  </#if>
</#macro>

<@page "Storm report">
  <header>
    <p class='storm'>
      <b>Firstlook storm report</b>
      · ${format.day(storm.since)} to ${format.day(storm.until)}
      · ${format.count(storm.tickets?size, "ticket")}
      · ${format.count(crews, "crew")}
    </p>
    <h1>
      <#if all.open gt 0>
        ${format.count(all.open, "ticket")} still needed assessment at the end.
      <#else>
        Assessment was complete on ${format.day(all.completeAt)}.
      </#if>
      <#if emergencies.judged gt 0>
        <#assign undecided = emergencies.tickets?size - emergencies.judged>
        The wait was within target for
        ${emergencies.met} of ${emergencies.judged} emergency calls<#if undecided gt 0>; ${undecided} more still had time</#if>.
      </#if>
    </h1>
    <aside class='notes conditions'>
      <p>
        <b>This is what happened,</b> as the OMS told Firstlook. Times are UTC. A wait runs from the report until a crew
        arrived or the ticket closed; one that had not ended counts until the end of the period.
      </p>
    </aside>
    <#list storm.caveats as caveat><p class='warning'>${caveat}</p></#list>
    <div class='cards'>
      <@card "Emergencies within target" emergencies.withinTarget/>
      <@card "The worst emergency wait" emergencies.longestWait/>
      <@card "A ticket’s mean wait" format.minutes(all.meanWait)/>
      <@card "Time in fail-safe, summed" format.minutes(failSafe)/>
    </div>
  </header>

  <#if emergencies.tickets?has_content>
    <@section "Response times" "Calls from fire, police and safety services (FPS), against their targets.">
      <@table ["Class", "Target", "Calls", "Within target", "Mean wait", "Longest wait"]>
        <#list byClass as class, calls>
          <tr>
            <th scope='row'>${class}</th>
            <td><#list calls.targets as target>${format.minutes(target)}<#sep> or </#list></td>
            <td>${calls.tickets?size}</td>
            <td>${calls.withinTarget}</td>
            <td>${format.minutes(calls.meanWait)}</td>
            <td>${calls.longestWait}</td>
          </tr>
        </#list>
      </@table>
    </@section>
  </#if>

  <@section "Progress" "A ticket is done once it is assessed or closed.">
    <div class='pair'>
      <@lineChart chart=progress title="Tickets so far" across="hours from the start" up="tickets"/>
      <@table ["Work center", "Tickets", "FPS in target", "Mean wait", "Complete"]>
        <#list byAwc as awc, tally>
          <tr>
            <th scope='row'>${awc}</th>
            <td>${tally.tickets?size}</td>
            <td>${tally.withinTarget}</td>
            <td>${format.minutes(tally.meanWait)}</td>
            <td><#if tally.open gt 0>not yet<#else>${format.time(tally.completeAt)}</#if></td>
          </tr>
        </#list>
      </@table>
    </div>
  </@section>

  <@section "Who decided">
    <#list actsByAuthor>
      <p class='lead'>Each decision is a row of decisions.csv.</p>
      <@table ["By", "Publishes", "Controls set or lifted", "First", "Last"]>
        <#items as author, acts>
          <tr>
            <th scope='row'>${author}</th>
            <td>${acts?filter(act -> act.publish)?size}</td>
            <td>${acts?filter(act -> !act.publish)?size}</td>
            <td>${format.time(acts?first.at)}</td>
            <td>${format.time(acts?last.at)}</td>
          </tr>
        </#items>
      </@table>
    <#else>
      <p class='lead'>Nothing was published, and no control was changed.</p>
    </#list>
  </@section>

  <@section "Fail-safe and manual mode">
    <#list storm.pauses>
      <p class='lead'>Firstlook made no proposals in these times.</p>
      <@table ["Work center", "From", "Until", "For"]>
        <#items as pause>
          <tr>
            <th scope='row'>${pause.awc} <small>${pause.why}</small></th>
            <td>${format.time(pause.from)}</td>
            <td>${format.time(pause.until)}</td>
            <td>${format.minutes(pause.length)}</td>
          </tr>
        </#items>
      </@table>
    <#else>
      <p class='lead'>The audit shows neither.</p>
    </#list>
  </@section>

  <#if emergencies.tickets?has_content>
    <@section "Every emergency" "report.csv has these and all other tickets, with who sent each crew.">
      <@table ["Ticket and place", "Class", "Received", "Arrived", "Wait", "Crew", "Outcome"]>
        <#list emergencies.tickets as call>
          <#assign wait = format.minutes(call.waitBy(storm.until))>
          <tr>
            <th scope='row'>${call.id} <small><@place call/></small></th>
            <td>${call.type.label}</td>
            <td>${format.time(call.reportedAt)}</td>
            <td>${format.time(call.arrivedAt)}</td>
            <td><#if call.metTargetBy(storm.until).orElse(true)>${wait}<#else><b class='worse'>${wait}, late</b></#if></td>
            <td>${call.crew!"–"}</td>
            <td>${call.outcome}</td>
          </tr>
        </#list>
      </@table>
    </@section>
  </#if>
</@page>
