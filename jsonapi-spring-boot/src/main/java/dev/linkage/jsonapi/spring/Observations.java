package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.observe.ActivityListener;
import io.micrometer.common.KeyValues;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;

/** Makes an observation of each activity. Its tags are names from the configuration, so there are only so many. */
final class Observations implements ActivityListener {
    private final ObservationRegistry registry;
    private final Map<Activity, Observation> open = Collections.synchronizedMap(new WeakHashMap<>());

    Observations(ObservationRegistry registry) {
        this.registry = registry;
    }

    private static String nameOf(Activity activity) {
        return activity.kind() == Activity.Kind.REQUEST ? "jsonapi.requests" : "jsonapi.storage";
    }

    static KeyValues tagsOf(Activity activity) {
        KeyValues tags = KeyValues.of(
                "route",
                activity.route().orElse("none"),
                "type",
                activity.type().orElse("none"),
                "status",
                Integer.toString(activity.status()));
        return activity.kind() == Activity.Kind.REQUEST ? tags : tags.and("operation", operationOf(activity));
    }

    private static String operationOf(Activity call) {
        return call.kind().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public void started(Activity activity) {
        Observation observation = Observation.createNotStarted(nameOf(activity), registry);
        activity.request().map(open::get).ifPresent(observation::parentObservation);
        open.put(activity, observation.start());
    }

    @Override
    public void ended(Activity activity) {
        Observation observation = open.remove(activity);
        if (observation != null) {
            observation
                    .contextualName(
                            activity.kind() == Activity.Kind.REQUEST
                                    ? activity.route().orElse("jsonapi")
                                    : operationOf(activity)
                                            + ' '
                                            + activity.type().orElse(""))
                    .lowCardinalityKeyValues(tagsOf(activity))
                    .highCardinalityKeyValue("statements", Long.toString(activity.statements()))
                    .highCardinalityKeyValue("rows", Long.toString(activity.rows()))
                    .highCardinalityKeyValue("bytes", Long.toString(activity.bytes()))
                    .stop();
        }
    }
}
