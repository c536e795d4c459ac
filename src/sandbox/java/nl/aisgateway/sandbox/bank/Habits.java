package nl.aisgateway.sandbox.bank;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the holder of each profile earns and spends. Every name is invented. */
record Habits(List<Recurring> recurring, List<Payment> everyday, int everydayRows) {

    /** An amount between two bounds, in cents. */
    record Payment(Narrative narrative, int from, int to) {}

    /** A payment on one day of every so many months. */
    record Recurring(int day, int months, Payment payment) {}

    private static final List<Payment> SHOPPING = List.of(
            card(EntryKind.CONTACTLESS, "SUPERMARKT DE KORENAAR", "ZWOLLE", "5411", 450, 6800),
            card(EntryKind.CONTACTLESS, "BUURTSUPER HET MANDJE", "ZWOLLE", "5411", 250, 3900),
            card(EntryKind.CONTACTLESS, "BAKKER KRUIMELHOF", "HARDERWIJK", "5462", 215, 1250),
            card(EntryKind.CONTACTLESS, "KOFFIEBAR 'T BOONTJE", "UTRECHT", "5814", 310, 1180),
            card(EntryKind.CONTACTLESS, "DROGISTERIJ DE VIJZELAAR", "KAMPEN", "5912", 199, 2900),
            card(EntryKind.CONTACTLESS, "MARKTKRAAM KAAS & ZO", "EPE", null, 480, 1900),
            card(EntryKind.CARD, "TANKSTATION DE OMWEG", "APELDOORN", "5541", 3200, 7800),
            card(EntryKind.CARD, "EETCAFE DE LEPELAAR", "DEN HAAG", "5812", 1800, 7400));

    private static final Habits HOUSEHOLD = new Habits(
            List.of(
                    every(
                            1,
                            24,
                            pay(
                                    EntryKind.TRANSFER_IN,
                                    "Wilgenkade Techniek B.V.",
                                    "Salaris {month}",
                                    312_450,
                                    312_450)),
                    every(
                            1,
                            1,
                            pay(
                                    EntryKind.STANDING_ORDER,
                                    "Woonstichting De Rietzoom",
                                    "Huur {month}",
                                    -108_500,
                                    -108_500)),
                    every(
                            1,
                            3,
                            pay(
                                    EntryKind.DIRECT_DEBIT,
                                    "Windkracht Negen Energie",
                                    "Termijn {month}   klant 40417",
                                    -16_400,
                                    -16_400)),
                    every(
                            1,
                            27,
                            pay(
                                    EntryKind.DIRECT_DEBIT,
                                    "Coöperatie Zorg & Welzijn Oost",
                                    "Premie {month}",
                                    -14_895,
                                    -14_895)),
                    every(1, 12, pay(EntryKind.DIRECT_DEBIT, "Glasdraad Telecom", "Factuur {number}", -5900, -4750)),
                    every(
                            1,
                            25,
                            pay(EntryKind.SAVING_OUT, "Eigen spaarrekening", "Maandelijks sparen", -15_000, -15_000)),
                    every(1, 2, bank(EntryKind.FEE, "Kosten betaalpakket {month}", -345, -345)),
                    every(
                            3,
                            16,
                            pay(EntryKind.TAX_PAYMENT, "Waterschap Veen en Vaart", "Aanslag {number}", -8900, -8900)),
                    every(
                            6,
                            9,
                            pay(
                                    EntryKind.DIRECT_DEBIT_REFUND,
                                    "Glasdraad Telecom",
                                    "Terugboeking {number}",
                                    4750,
                                    4750)),
                    every(6, 19, pay(EntryKind.UNLISTED_IN, "Spaaractie De Korenaar", "Tegoed € retour", 500, 1500)),
                    every(12, 5, card(EntryKind.CARD, "PARKEERGARAGE DE WAL", "ARNHEM", "7523", 0, 0))),
            join(
                    SHOPPING,
                    SHOPPING,
                    List.of(
                            pay(EntryKind.IDEAL_OUT, "Webwinkel Pakjesboot", "Bestelling {number}", -8900, -995),
                            pay(EntryKind.INSTANT_OUT, "Zoë Meerkoet", "Etentje, dank je wel!", -4500, -750),
                            pay(EntryKind.INSTANT_IN, "R. van Wielewaal", null, 500, 4000),
                            card(EntryKind.CASH_OUT, "GELDAUTOMAAT MARKT 3", "ZWOLLE", "6011", 5000, 5000))),
            1100);

    private static final Habits BUSINESS = new Habits(
            List.of(
                    every(
                            1,
                            1,
                            pay(
                                    EntryKind.STANDING_ORDER,
                                    "Bedrijfshallen Noorderlicht",
                                    "Huur werkplaats {month}",
                                    -145_000,
                                    -145_000)),
                    every(1, 25, bank(EntryKind.BATCH, "Salarissen {month}", -612_000, -588_000)),
                    every(
                            1,
                            6,
                            pay(
                                    EntryKind.DIRECT_DEBIT,
                                    "Verzekeringen Het Anker Oost",
                                    "Polis 77120 {month}",
                                    -21_250,
                                    -21_250)),
                    every(1, 2, bank(EntryKind.FEE, "Kosten zakelijke rekening {month}", -2400, -1300)),
                    every(
                            3,
                            28,
                            pay(
                                    EntryKind.TAX_PAYMENT,
                                    "Ontvanger Omzetbelasting",
                                    "Aangifte {number}",
                                    -420_000,
                                    -260_000)),
                    every(2, 14, bank(EntryKind.CASH_IN, "Storting contant geld", 20_000, 90_000))),
            List.of(
                    pay(EntryKind.TRANSFER_IN, "Aannemerij Schietlood B.V.", "Factuur {number}", 18_000, 140_000),
                    pay(EntryKind.TRANSFER_IN, "Hôtel De Zilverreiger", "Betaling factuur  {number}", 9000, 85_000),
                    pay(EntryKind.IDEAL_IN, "M. Karekiet", "Webshop order {number}", 1995, 24_900),
                    pay(EntryKind.TRANSFER_OUT, "Houthandel De Spaander", "Inkoop {number}", -62_000, -4500),
                    pay(EntryKind.IDEAL_OUT, "Gereedschap Beitel & Boor", "Order {number}", -18_000, -1200),
                    card(EntryKind.CARD, "TANKSTATION DE OMWEG", "APELDOORN", "5541", 5500, 11_800),
                    card(EntryKind.CONTACTLESS, "BROODJESZAAK DE PAUZE", "DEVENTER", "5814", 650, 3400)),
            1500);

    private static final Habits SAVINGS = new Habits(
            List.of(
                    every(
                            1,
                            25,
                            pay(EntryKind.SAVING_IN, "Eigen betaalrekening", "Maandelijks sparen", 15_000, 15_000)),
                    every(3, 1, bank(EntryKind.INTEREST, "Rente tot {month}", 1400, 2900))),
            List.of(
                    pay(EntryKind.TRANSFER_IN, "Eigen betaalrekening", "Extra inleg", 5000, 40_000),
                    pay(EntryKind.TRANSFER_OUT, "Eigen betaalrekening", "Vakantie", -45_000, -10_000)),
            10);

    private static final Habits NONE = new Habits(List.of(), SHOPPING, 0);

    static Habits of(Profile profile) {
        return switch (profile) {
            case HOUSEHOLD -> HOUSEHOLD;
            case BUSINESS -> BUSINESS;
            case SAVINGS -> SAVINGS;
            case EMPTY -> NONE;
        };
    }

    private static Recurring every(int months, int day, Payment payment) {
        return new Recurring(day, months, payment);
    }

    private static Payment pay(EntryKind kind, String party, @Nullable String text, int from, int to) {
        return new Payment(
                new Narrative.Seeded(kind, new Narrative.Party(party, Ibans.ofParty(party)), text), from, to);
    }

    private static Payment bank(EntryKind kind, String text, int from, int to) {
        return new Payment(new Narrative.Seeded(kind, null, text), from, to);
    }

    private static Payment card(
            EntryKind kind, String merchant, String city, @Nullable String mcc, int least, int most) {
        return new Payment(new Narrative.Card(kind, merchant, city, mcc), -most, -least);
    }

    private static List<Payment> join(List<Payment> first, List<Payment> second, List<Payment> third) {
        return Stream.of(first, second, third).flatMap(List::stream).toList();
    }
}
