<#-- What each arm is, the rows that were not used, and the credits. -->
<#assign meanings = {
  "history": "the visits that crews really made, driven from each to the next.",
  "nearest": "each idle crew takes the nearest ticket. It is a model of business as usual, not a record of it.",
  "priority": "each idle crew takes the most important ticket, however far.",
  "matching": "all crews are matched to tickets together, one stop after another.",
  "lookahead": "the whole backlog is routed, knowing when each crew will be free."
}>

<@section "How this was made">
  <p class='lead'>
    The storm was played through the dispatch code of the live system, on a simulated clock.
    No policy knew of a ticket before it was reported.
  </p>
  <div class='notes'>
    <ul>
      <#list findings.arms as arm><li>${arm.name}: ${meanings[arm.name]}</li></#list>
    </ul>
  </div>
  <#list study.setAside>
    <details>
      <summary>Rows that could not be used</summary>
      <ul><#items as reason><li>${reason}</li></#items></ul>
    </details>
  </#list>
  <p class='credit'>The matching method, CATR and Tables 1 and 2 follow the paper by Shah, Tajmajer and Ntakou.</p>
</@section>
