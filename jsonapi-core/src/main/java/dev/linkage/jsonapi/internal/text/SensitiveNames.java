package dev.linkage.jsonapi.internal.text;

import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Date;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges by its name whether a field holds a secret or a privilege. A name may be in any case style. */
public final class SensitiveNames {
    private static final Pattern WORD_BREAK =
            Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

    private static final Pattern SECRET_TEXT = words(
            "\\w*pass(word|wd|phrase)\\w*|pwd?|pass(-?hash)?$|^hash$|salt|nonce|psk|dsn|jwt|mnemonic|seed-phrase",
            "\\w*(secret|token|credential)s?(hash|key)?",
            "(api|app|access|auth|client|consumer|session|shared|master|private|priv|signing|stream|webhook)-?keys?",
            "(encryption|encrypted|decryption|crypto|aes|hmac|tls|ssl|licen[sc]e)-?keys?",
            "(activation|confirmation|invitation|invite|recovery|reset|verification)-?(keys?|hash|digest|link)",
            "(magic|login|sign-?in)-?(link|url)$|(?<=-)sk$",
            "(key|remember)-(hash|digest|material)|hashed-key|key-?store|security-stamp|^authorization(-header)?$",
            "connection-?(string|ur[il])|(database|db|jdbc|amqp|mongo|mongodb|redis|smtp|webhook)-?ur[il]");

    private static final Pattern SECRET_NUMBER = words(
            "pin|[th]?otp|ssn|cv[vc]|csc|ccv|passcode|(card|cc)-?(number|num|no|code)|credit-?card$",
            "security-?(code|number|answer)|social-security",
            "(access|activation|auth|authorization|backup|invitation|invite|login|mfa|recovery|reset)-?codes?",
            "(sms|unlock|verification|verify|one-time|two-factor)-?codes?");

    /** A session's id is its secret, where that of any other secret only refers to it. */
    private static final Pattern SESSION_ID = words("session-?id$");

    /** A name that ends so is about a secret, as {@code otpPolicyDigits} is, and does not hold one. */
    private static final Pattern ABOUT_A_SECRET = words(
            "(at|on|by|date|time|timestamp|ttl|lifespan|lifetime|timeout|expiry|expires|expiration|period|window)$",
            "(count|counter|attempts|digits|length|size|limit|strength|usage|amount|balance|price|decimals)$",
            "(policy|policies|algorithm|alg|format|method|mode|provider|issuer|version|status|state)$",
            "(id|name|label|title|description|symbol|prefix|question|type|kind|scope|endpoint)s?$|token-ur[il]$");

    /** The types whose rows are secrets, beside those that have a secret's name. */
    private static final Pattern SECRET_TYPE = words(
            "(^|(user|login|auth|oauth|http|web|spring|django|client|app|account|admin|offline)-)sessions?(-attributes)?$",
            "^keys?$|key-?pairs?$|(invite|invitation|magic-link|persistent-login)s?$");

    /** Words that leave it to the type to say what a field holds. */
    private static final Set<String> VAGUE = Set.of(
            "attribute",
            "bytes",
            "code",
            "content",
            "data",
            "digest",
            "encrypted",
            "guid",
            "hash",
            "hashed",
            "id",
            "jti",
            "key",
            "payload",
            "plain",
            "primary",
            "raw",
            "series",
            "sid",
            "text",
            "uuid",
            "value");

    private static final Pattern PRIVILEGE = words(
            "(roles?|admins?|administrators?|super-?(user|admin)|moderators?|permissions?|privileges?|privileged"
                    + "|authority|authorities|entitlements?|scopes|clearance|acl|access-(level|rights))"
                    + "(-(ids?|names?|codes?|type|level|flags?|mask|list))?$",
            "^(is-staff|is-root|is-owner|isadmin)$|email-(verified|confirmed)$",
            "^can-(approve|create|delete|edit|impersonate|invite|manage|moderate|publish|write)");

    /** The types whose rows are those who sign in. */
    private static final Pattern PRINCIPAL = words("(user|account|member|employee|staff|principal)s?$");

    private static final Pattern STANDING = words("^(can|may)-\\w+|^(is-)?(locked|banned|suspended|blocked)(-until)?$");

    private SensitiveNames() {}

    /** Returns whether a field of a type seems to hold a secret, such as {@code passwordHash}, or the {@code code} of an {@code ApiKey}. */
    public static boolean isSecret(String type, String field, Class<?> values) {
        String name = hyphenated(field);
        return namesASecret(name, values)
                || (!name.matches("(.*-)?id")
                        && (isText(values) || (isNumber(values) && name.equals("code")))
                        && standsForASecret(type, name));
    }

    /** Returns whether a part of a type's key seems to be a secret, as the id of a session is. */
    public static boolean isSecretKey(String type, String part, Class<?> values, boolean isWholeKey) {
        String name = hyphenated(part);
        // A UUID is mostly a surrogate, and a bare "token" may be any kind of thing.
        boolean surrogate = values == UUID.class && hyphenated(type).matches("tokens?|keys?");
        return isWholeKey
                ? namesASecret(name, values) || (isText(values) && !surrogate && standsForASecret(type, name))
                : namesASecret(name, values) && !name.endsWith("id");
    }

    /** Returns whether a field seems to say what someone may do, such as {@code role} or {@code isAdmin}. */
    public static boolean isPrivilege(String field) {
        return PRIVILEGE.matcher(hyphenated(field)).find();
    }

    /** Returns whether a field says so of a type of users, as {@code lockedUntil} does, or an enum that has an {@code ADMIN}. */
    public static boolean isStanding(String type, String field, Class<?> values) {
        return PRINCIPAL.matcher(hyphenated(type)).find()
                && (STANDING.matcher(hyphenated(field)).find()
                        || (values.isEnum()
                                && Stream.of(values.getEnumConstants())
                                        .anyMatch(each -> isPrivilege(((Enum<?>) each).name()))));
    }

    private static boolean namesASecret(String name, Class<?> values) {
        if (isText(values) && SESSION_ID.matcher(name).find()) {
            return true;
        }
        return !ABOUT_A_SECRET.matcher(name).find()
                && (isText(values) || isNumber(values))
                && (SECRET_NUMBER.matcher(name).find()
                        || (isText(values) && SECRET_TEXT.matcher(name).find()));
    }

    private static boolean standsForASecret(String type, String name) {
        String owner = hyphenated(type);
        return Stream.of(name.split("-", -1))
                        .allMatch(word -> VAGUE.contains(word) || (word.length() > 2 && owner.contains(word)))
                && (SECRET_TYPE.matcher(owner).find() || namesASecret(owner, String.class));
    }

    private static boolean isNumber(Class<?> values) {
        return Number.class.isAssignableFrom(values) || (values.isPrimitive() && values != boolean.class);
    }

    /** Bytes and objects count, and what has only a few values or tells a time does not. */
    private static boolean isText(Class<?> values) {
        return !isNumber(values)
                && !values.isEnum()
                && Stream.of(boolean.class, Boolean.class, TemporalAccessor.class, TemporalAmount.class, Date.class)
                        .noneMatch(plain -> plain.isAssignableFrom(values));
    }

    private static String hyphenated(String name) {
        return WORD_BREAK
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining("-"))
                .toLowerCase(Locale.ROOT);
    }

    private static Pattern words(String... alternatives) {
        return Pattern.compile("\\b(" + String.join("|", alternatives) + ")\\b");
    }
}
