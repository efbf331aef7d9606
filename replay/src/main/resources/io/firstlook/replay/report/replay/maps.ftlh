<#-- What all of a RouteMap's arms have in common, drawn once. Emergencies come last, so that they lie on top. -->
<#macro sites map id>
  <svg class='defs' aria-hidden='true'>
    <defs>
      <g id='${id}'>
        <#list map.district.tickets?filter(ticket -> !ticket.type.emergency) as ticket>
          <circle class='site' cx='${map.x(ticket.position)}' cy='${map.y(ticket.position)}' r='${map.radius(ticket)}'/>
        </#list>
        <#list map.district.tickets?filter(ticket -> ticket.type.emergency) as ticket>
          <path class='emergency' d='M${map.x(ticket.position)} ${map.y(ticket.position) - 5}l4.5 8h-9z'/>
        </#list>
        <#list map.yards as yard>
          <rect class='yard' x='${map.x(yard) - 4.5}' y='${map.y(yard) - 4.5}' width='9' height='9'/>
        </#list>
        <path class='scale' d='M12 ${map.height - 14}v4h${map.scale.width}v-4'/>
        <text x='${map.scale.width + 18}' y='${map.height - 8}'>${format.exact(map.scale.km)} km</text>
      </g>
    </defs>
  </svg>
</#macro>

<#macro pathData map route>
  <#list route.drives as drive>M<#list drive as point>${map.x(point)} ${map.y(point)} </#list></#list><#t>
</#macro>

<#macro mapOfEachArm map id>
  <@sites map id/>
  <div class='pair'>
    <#list comparedArmsFirst as arm>
      <figure>
        <figcaption><@armName arm.name/> ${format.km(map.km(arm))}</figcaption>
        <svg class='map' viewBox='0 0 ${map.width} ${map.height}' role='img' aria-label='Routes under ${arm.name}'>
          <#list map.routes(arm) as route>
            <path class='route' stroke='hsl(${route.hue},62%,44%)' d='<@pathData map route/>'>
              <title>${route.crew}</title>
            </path>
          </#list>
          <use href='#${id}'/>
        </svg>
      </figure>
    </#list>
  </div>
</#macro>

<@section "Where the crews drove">
  <p class='lead'>
    Each colour is one crew. Circles are outages, sized by customers; red triangles are emergencies;
    squares are where crews started.
  </p>
  <#list maps as map>
    <#if map?is_first && map?is_last>
      <@mapOfEachArm map=map id="sites"/>
    <#else>
      <details<#if map?is_first> open</#if>>
        <summary>
          ${map.district.awc}: ${format.count(map.district.tickets?size, "ticket")},
          ${format.count(map.district.crews?size, "crew")}
        </summary>
        <@mapOfEachArm map=map id="sites" + map?index/>
      </details>
    </#if>
  </#list>
</@section>
