#include "plan/settings.h"

#include <string.h>

const char *const policy_names[POLICY_COUNT] = {"event", "periodic", "hybrid"};

const SettingInfo setting_infos[] = {
    {"policy", "event|periodic|hybrid", "event", "when `reschedule --if-due` repairs"},
    {"period", "LENGTH", NULL, "between periodic repairs, counted from the shop's start"},
    {"threshold", "LENGTH", NULL, "the cost above which a hybrid policy repairs at once"},
    {"progress", "assumed|reported", "assumed", "whether unreported work follows the plan"},
    {"objective", "makespan|tardiness", NULL, "the default of --objective"},
    {"stability", "lists|starts", NULL, "the default of --stability"},
    {"horizon", "LENGTH", NULL,
     "how far today's lists reach (default: 24h; in plain time, to the end)"},
    {"change-cost", "LENGTH", NULL, "the default of --change-cost"},
    {"late-cost", "LENGTH", NULL, "the default of --late-cost"},
    {"stability-weight", "NUMBER", NULL, "the default of --stability-weight"},
    {"freeze", "LENGTH", NULL, "the default of --freeze"},
    {0},
};

/* What `import` remembers. It checks those values when it uses them. */
static const char import_prefix[] = "import.";

static int choice_of(const char *value, const char *const *names, int count) {
    int choice = 0;
    while (choice < count && !text_equal(value, names[choice]))
        choice++;
    return choice;
}

bool settings_only_reported(const Instance *instance) {
    return text_equal(instance_setting(instance, "progress"), "reported");
}

Policy settings_policy(const Instance *instance) {
    int policy = choice_of(instance_setting(instance, "policy"), policy_names, POLICY_COUNT);
    return policy == POLICY_COUNT ? POLICY_EVENT : (Policy)policy;
}

Time settings_length(const Instance *instance, const char *key) {
    const char *value = instance_setting(instance, key);
    Time length;
    Error ignored;
    return value && time_parse_length(&instance->scale, value, &length, &ignored) ? length
                                                                                  : NO_TIME;
}

StabilityKind settings_stability(const Instance *instance) {
    int chosen =
        choice_of(instance_setting(instance, "stability"), stability_names, STABILITY_COUNT);
    if (chosen != STABILITY_COUNT)
        return (StabilityKind)chosen;
    bool works_from_lists = instance->scale.zone && !instance->is_of_format_1 &&
                            !instance_setting(instance, "stability-weight");
    return works_from_lists ? STABILITY_LISTS : STABILITY_STARTS;
}

Time settings_horizon(const Instance *instance) {
    Time horizon = settings_length(instance, "horizon");
    return horizon == NO_TIME && instance->scale.zone ? DAY : horizon;
}

Terms settings_terms(const Instance *instance) {
    Terms terms = terms_default();
    terms.objective = (Objective)choice_of(instance_setting(instance, "objective"), objective_names,
                                           OBJECTIVE_COUNT);
    terms.stability = settings_stability(instance);
    terms.change_cost = settings_length(instance, "change-cost");
    terms.late_cost = settings_length(instance, "late-cost");
    terms.freeze = time_max(0, settings_length(instance, "freeze"));
    const char *weight = instance_setting(instance, "stability-weight");
    int64_t thousandths;
    Error ignored;
    if (weight && time_parse_thousandths(weight, &thousandths, &ignored))
        terms.stability_weight = (double)thousandths / 1000;
    return terms;
}

static bool check_value(const Session *session, const SettingInfo *info, const char *value,
                        Error *error) {
    int64_t number;
    bool is_length = text_equal(info->value, "LENGTH");
    if (!is_length && !text_equal(info->value, "NUMBER")) {
        const char *choices = text_format(session->arena, "|%s|", info->value);
        return (!strchr(value, '|') &&
                strstr(choices, text_format(session->arena, "|%s|", value))) ||
               FAIL(error, "'%s' is not one of %s", value, info->value);
    }
    if (is_length ? !time_parse_length(&session->instance.scale, value, &number, error)
                  : !time_parse_thousandths(value, &number, error))
        return false;
    if (text_equal(info->key, "period") || text_equal(info->key, "horizon"))
        return number > 0 || FAIL(error, "'%s' is no %s; give a length above 0", value, info->key);
    return number >= 0 || FAIL(error, "'%s' is negative; give 0 or more", value);
}

static bool check_setting(const Session *session, Setting setting, Error *error) {
    if (strncmp(setting.key, import_prefix, strlen(import_prefix)) == 0)
        return !setting.value ||
               FAIL(error,
                    "%s is remembered from a flag of 'jsrpdb import'; give it there, or "
                    "forget it with %s=",
                    setting.key, setting.key);
    TextList keys = {0};
    for (const SettingInfo *info = setting_infos; info->key; info++) {
        if (text_equal(info->key, setting.key))
            return !setting.value || check_value(session, info, setting.value, error) ||
                   FAIL_AT(error, "%s", setting.key);
        *LIST_PUSH(session->arena, &keys) = info->key;
    }
    const char *nearest = text_suggest(session->arena, setting.key, &keys);
    return FAIL(error, "there is no setting '%s'%s", setting.key,
                *nearest ? nearest : "; 'jsrpdb set --help' lists them");
}

static void note_idle_settings(Session *session) {
    static const struct {
        const char *key;
        StabilityKind kind;
    } prices[] = {{"change-cost", STABILITY_LISTS},
                  {"late-cost", STABILITY_LISTS},
                  {"stability-weight", STABILITY_STARTS}};
    StabilityKind kind = settings_stability(&session->instance);
    for (int i = 0; i < COUNT_OF(prices); i++)
        if (prices[i].kind != kind && instance_setting(&session->instance, prices[i].key))
            session_note(session, "%s counts only with stability=%s, and repairs now keep %s.",
                         prices[i].key, stability_names[prices[i].kind], stability_names[kind]);
}

static bool assign(Session *session, const TextList *assignments, Error *error) {
    Instance *instance = &session->instance;
    for (int i = 0; i < assignments->count; i++) {
        const char *text = assignments->items[i];
        const char *equals = strchr(text, '=');
        if (!equals)
            return FAIL_USAGE(error, "'%s' has no value; write KEY=VALUE, as in policy=event",
                              text);
        Setting setting = {text_copy(session->arena, text, (size_t)(equals - text)),
                           equals[1] ? equals + 1 : NULL};
        if (!check_setting(session, setting, error))
            return false;
        if (!text_equal(instance_setting(instance, setting.key), setting.value) &&
            !store_set(session->store, instance, setting, error))
            return false;
    }
    note_idle_settings(session);
    Policy policy = settings_policy(instance);
    if (policy != POLICY_EVENT && !instance_setting(instance, "period"))
        session_note(session, "Until a period is set, as by period=%s, every event is due at once.",
                     instance->scale.zone ? "8h" : "480");
    else if (policy == POLICY_HYBRID && !instance_setting(instance, "threshold"))
        session_note(session, "Until a threshold is set, every event waits for the period's end.");
    return true;
}

bool settings_run(Session *session, const TextList *assignments, Error *error) {
    bool done = session_begin(session, assignments->count > 0, error) &&
                assign(session, assignments, error);
    return session_end(session, done, error);
}

static const char *standard_of(const Instance *instance, const SettingInfo *info) {
    if (text_equal(info->key, "stability"))
        return stability_names[settings_stability(instance)];
    return text_equal(info->key, "horizon") && instance->scale.zone ? "24h" : info->standard;
}

Rows settings_rows(Arena *arena, const Instance *instance) {
    static const char *const columns[] = {"key", "value"};
    Rows rows = ROWS_OF(columns);
    for (const SettingInfo *info = setting_infos; info->key; info++) {
        const char *value = instance_setting(instance, info->key);
        ROWS_ADD(arena, &rows, cell_text(info->key),
                 cell_text(value ? value : standard_of(instance, info)));
    }
    for (int i = 0; i < instance->settings.count; i++) {
        Setting setting = instance->settings.items[i];
        if (setting.value && strncmp(setting.key, import_prefix, strlen(import_prefix)) == 0)
            ROWS_ADD(arena, &rows, cell_text(setting.key), cell_text(setting.value));
    }
    return rows;
}
