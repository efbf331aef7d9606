package io.firstlook.approval.api.damage;

import io.firstlook.approval.access.RateLimit;
import io.firstlook.approval.api.ApiCall;
import io.firstlook.approval.api.Backend;
import io.firstlook.approval.api.ConcurrencyLimit.AtOnce;
import io.firstlook.approval.board.AwcBoard;
import io.firstlook.approval.http.Bodies;
import io.firstlook.approval.http.Problem;
import io.firstlook.dispatch.history.FindingRecord.StoredPhoto;
import java.time.Duration;

/** A finding's photos. They travel apart from it, so that a weak signal does not hold up its counts. */
public final class PhotoRoutes {

    private static final int MOST_BYTES = 512 * 1024;
    private static final int FROM_A_CREW_AN_HOUR = 60;

    private final Backend backend;
    private final RateLimit rate = new RateLimit(FROM_A_CREW_AN_HOUR, Duration.ofHours(1));

    public PhotoRoutes(Backend backend) {
        this.backend = backend;
    }

    /** An upload over a weak signal holds one of the server's threads for long. */
    @AtOnce(most = 50, what = "photos")
    void sendPhoto(ApiCall call) {
        AwcBoard board = call.board();
        String crew = call.path("crew");
        String id = call.parameter("photo").asText();
        if (call.caller().link() == null) {
            call.crewOn(board);
        }
        byte[] jpeg = JpegMetadata.removeFrom(Bodies.bytes(call.http(), MOST_BYTES, "make the photo smaller"));
        if (backend.loadedFindings().photo(board.id(), crew, id).isEmpty()) {
            rate.charge(call.http(), board.id() + "\t" + crew);
            long offset = backend.findingLog().keepPhoto(board.id(), crew, id, jpeg);
            var photo = new StoredPhoto(
                    board.id(), crew, id, offset, backend.storm().instant());
            backend.findings().add(photo, backend.findingLog().append(photo));
        }
    }

    /** A photo that a correction has taken out of its finding is not shown. Each request opens a Kafka consumer. */
    @AtOnce(most = 4, what = "photos", waitSeconds = 5)
    void getPhoto(ApiCall call) {
        String awc = call.board().id();
        String id = call.path("photo");
        StoredPhoto photo = backend.loadedFindings()
                .find(awc, call.path("id"))
                .filter(finding -> finding.photos().contains(id))
                .flatMap(finding -> backend.findings().photo(awc, finding.crew(), id))
                .orElseThrow(() -> Problem.notFound("There is no such photo, or it has not arrived yet"));
        byte[] jpeg = backend.findingLog()
                .readPhoto(photo)
                .orElseThrow(() -> Problem.notFound("The photo is not kept any more"));
        call.http().contentType("image/jpeg").result(jpeg);
    }
}
