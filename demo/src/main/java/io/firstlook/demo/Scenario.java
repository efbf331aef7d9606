package io.firstlook.demo;

import io.firstlook.commands.plan.StormRoads;
import io.firstlook.demo.storm.Storm;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.files.territory.Territories;
import io.firstlook.travel.settings.TravelSettings;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.function.Function;

/**
 * A storm, and how it is planned for and driven.
 *
 * @param meters shared by the travel service, which is opened first, and the other services
 */
record Scenario(
        Storm storm,
        Territories territories,
        Function<String, AwcSettings> settings,
        TravelSettings travel,
        StormRoads roads,
        PrometheusMeterRegistry meters) {}
