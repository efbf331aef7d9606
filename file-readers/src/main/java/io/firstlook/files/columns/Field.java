package io.firstlook.files.columns;

import io.firstlook.files.text.Spelling;
import io.firstlook.planner.model.Details;
import java.util.List;
import java.util.stream.Collectors;

/** What a column can hold, with the headers that it usually goes by, the surest first. */
public enum Field {
    TICKET_ID("id", Names.TICKET + " objectid fid recordkey"),
    CREW_ID("id", Names.CREW + " name recordkey"),
    AWC(
            "awc",
            "awcid awccode awcname areaworkcenter areaworkcentre workcenter workcentre servicecenter servicecentre"
                    + " operatingcenter operationscenter opcenter opscenter"),
    LAT(
            "lat",
            "latitude latdd latitudedd latdeg gpslat gpslatitude outagelat outagelatitude yardlat yardlatitude"
                    + " y ycoord ycoordinate pointy northing"),
    LON(
            "lon",
            "longitude lng long londd longdd longitudedd londeg gpslon gpslong gpslongitude outagelon outagelongitude"
                    + " yardlon yardlongitude x xcoord xcoordinate pointx easting"),
    POINT(
            "position",
            "latlon latlng latlong latitudelongitude coordinates coords geometry geom wkt point gps location"
                    + " thegeom wkbgeometry geojson shape polyline encodedpolyline"),
    CUSTOMERS(
            "customers",
            "customersaffected affectedcustomers custaffected custsaffected estcustaffected estcustomers"
                    + " estimatedcustomers estimatedcustomersaffected customersout custout custsout customersimpacted"
                    + " impactedcustomers customersinterrupted customerswithoutpower customercount custcount custcnt custqty"
                    + " numcustomers numcust numcustout numberofcustomers noofcustomers ofcustomers numberofcustomersaffected"
                    + " totalcustomers currentcustomers metersaffected metersout numpeople custs cust affected ci custa"),
    TYPE(
            "type",
            "tickettype ticketclass class classification outagetype outageclass calltype eventtype incidenttype"
                    + " jobtype typecode classcode priorityclass prioritycode priority category"),
    DEVICE(
            "device",
            "deviceid devicename devicenumber deviceno protectivedevice predicteddevice interruptingdevice"
                    + " operateddevice equipmentid transformer transformerid"),
    NEEDS(
            "needs",
            "requiredskills requiredskill skillsrequired skillrequired skillsneeded neededskills requiredqualifications skills skill"),
    SKILLS("skills", "skill crewskills skillset qualifications qualification quals certifications certs capabilities"),
    HAZARD("hazard", "hazards hazardtype hazarddescription hazardcode safetyhazard hazardflag"),
    ADDRESS(
            "address",
            "streetaddress serviceaddress premiseaddress siteaddress outageaddress fulladdress address1 addressline1 addr addressstreet locationdescription street streetname"),
    TOWN(
            "town",
            "city townname cityname citytown municipality township village locality community addresstown addresscity regionname"),
    FEEDER(
            "feeder",
            "feederid feedername feedernumber feederno circuit circuitid circuitname circuitnumber circuitno ckt"),
    CAUSE("cause", "outagecause causedescription causedesc probablecause causecode"),
    NOTE("note", "notes comments comment remarks remark dispatchernotes callernotes callercomments"),
    REPORTED_AT(
            "reported_at",
            "reported reportedtime reporttime timereported reportedon reporteddatetime outagestarttime"
                    + " outagestart starttime startedat startdatetime start begintime offtime timeoff timeout outagetime calltime"
                    + " firstcall createdat created createdtime creationtime openedat opened receivedat received datetime"
                    + " timestamp time"),
    REPORTED_DATE(
            "reported_date",
            "datereported reportdate outagedate outagestartdate startdate begindate offdate dateoff"
                    + " calldate createddate creationdate date"),
    STATUS("status", "crewstatus dutystatus workstatus currentstatus availability"),
    SHIFT_START(
            "shift_start",
            "shiftstarttime shiftstartdatetime shiftbegin shiftbegins starttime startdatetime start"
                    + " startsat begin begintime onduty ondutytime timein from"),
    SHIFT_END(
            "shift_end",
            "shiftendtime shiftenddatetime shiftends endtime enddatetime end endsat finish stoptime offduty"
                    + " offdutytime timeout until to"),
    SHIFT("shift", "shifthours shifttime shifttimes schedule hours"),
    START_DATE("start_date", "shiftstartdate shiftdate workdate scheduledate rosterdate date"),
    END_DATE("end_date", "shiftenddate"),
    CONFIRMED_AT("confirmed_at", "confirmed confirmedtime lastconfirmed positionconfirmed positiontime lastseen"),
    CREW("crew", Names.CREW + " id"),
    TICKET("ticket", Names.TICKET),
    TIME(
            "time",
            "arrivedat arrived arrival arrivaltime arrivetime onsite onsiteat onsitetime visitedat visittime"
                    + " assessedat timestamp datetime at"),
    DATE("date", "arrivaldate visitdate"),
    CHANGED_AT("at", "changedat changetime updatedat timestamp datetime time"),
    CHANGE("change", "changetype kind action"),
    FROM("from", "fromid origin originid source sourceid src start inputid"),
    TO("to", "toid destination destinationid dest destid dst target targetid end"),
    MINUTES(
            "minutes",
            "min mins travelminutes driveminutes totalminutes durationminutes durationmin timeminutes timemin"
                    + " traveltimeminutes traveltimemin drivetimeminutes drivetimemin"),
    SECONDS("seconds", "sec secs travelseconds durationseconds durationsec durations timeseconds traveltimeseconds"),
    KM("km", "kilometers kilometres distancekm distkm travelkm totalkilometers"),
    MILES("miles", "mi distancemiles distancemi totalmiles"),
    METRES("metres", "meters distancem distancemeters distancemetres");

    private static final class Names {
        static final String TICKET = "ticketid ticket ticketnumber ticketno ticketnum outageid outagenumber outageno"
                + " outagenum incidentid incidentnumber incidentno eventid eventnumber eventno eventidx jobid jobnumber"
                + " jobno orderid ordernumber workorder outage incident event job incid";
        static final String CREW =
                "crewid crew crewnumber crewno crewcode crewname resourceid resource unitid unit callsign"
                        + " teamid team assessorid assessor truckid truck vehicleid employeeid";
    }

    private final String label;
    private final String aliases;

    Field(String label, String aliases) {
        this.label = label;
        this.aliases = aliases;
    }

    public String label() {
        return label;
    }

    /** A detail is read beside the other fields: it takes no column from them, and has no say in which line is the header. */
    public boolean isDetail() {
        return Details.USUAL.contains(label);
    }

    /** As {@link Words#key} spells them. */
    public List<String> headers() {
        return List.of((Spelling.key(label) + " " + aliases).split(" "));
    }

    public static String labels(List<Field> fields) {
        return fields.stream().map(Field::label).collect(Collectors.joining(", "));
    }
}
