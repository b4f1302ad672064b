#include "support/greedy-jobs.h"

#include "support/notation.h"

#include <stdio.h>

#define MACRO(body) " 1D 3A " body " 1D 3A "
#define PLAY_MACRO "1D 5E FF 00 00"
#define FOUR(bytes) bytes " " bytes " " bytes " " bytes " "
#define MANY(bytes) FOUR(FOUR(FOUR(bytes)))
#define LARGE_PAGE "1B 4C 1B 57 00 00 00 00 FF FF FF FF "
#define AZTEC_SIZE "1D 28 6B 03 00 35 52 30"
#define QR_SIZE "1D 28 6B 03 00 31 52 30"

const GreedyJob greedy_jobs[] = {
    {"feeds", "", "1B 64 FF", 100000},
    {"feeds-between-characters", "", "\"x\" 1B 64 FF", 20000},
    {"text-with-long-feeds", "1D 50 00 01 1B 33 FF 1D 57 01 00", "\"x\"", 50000},
    {"empty-lines", "1B 33 00" MACRO(MANY("1B 64 FF")), PLAY_MACRO, 1000},
    {"macro-of-text", MACRO("\"x\"*2000 0A"), PLAY_MACRO, 1000},
    {"macro-of-overprinting", "1D 21 77 1D 62 01" MACRO(MANY("\"WWWWW\" 1B 24 00 00")), PLAY_MACRO,
     1000},
    {"macro-of-cuts", MACRO(MANY("1D 56 42 01")), PLAY_MACRO, 1000},
    {"macro-of-replies", MACRO(MANY("1D 49 43")), PLAY_MACRO, 1000},
    {"macro-of-resets", MACRO(MANY("1B 40")), PLAY_MACRO, 1000},
    {"symbol-sizes", "1D 28 6B 5B 1B 31 50 30 \"7\"*7000", QR_SIZE, 10000},
    {"largest-aztec",
     "1D 28 6B 04 00 35 42 00 20 1D 28 6B 04 00 35 50 30 41" MACRO(MANY(AZTEC_SIZE)), PLAY_MACRO,
     1000},
    {"page-printed-again", LARGE_PAGE "\"page\"", "1B 0C", 50000},
    {"page-erased-again", LARGE_PAGE "\"page\"", "18", 100000},
    {"nv-picture", "1C 71 01 24 00 20 01 5A*82944", "1C 70 01 03", 20000},
    {"picture-on-a-page", "1D 2A 20 30 5A*12288 " LARGE_PAGE "1B 54 01", "1D 2F 03 18", 20000},
    {"picture-of-4-gigabytes", "", "1D 38 4C FF FF FF FF 30 70 30 01 01 31 FF FF FF FF", 1},
    {0},
};

static void put_notation(FILE *out, const char *notation, unsigned times)
{
    g_autoptr(GByteArray) bytes = notation_parse(notation);
    for (unsigned i = 0; i < times && bytes->len > 0; i++)
        fwrite(bytes->data, 1, bytes->len, out);
}

static FILE *begin(const char *path)
{
    FILE *out = fopen(path, "wb");
    g_assert_nonnull(out);
    fputs("before\n", out);
    return out;
}

void greedy_job_write(const GreedyJob *job, const char *path)
{
    FILE *out = begin(path);
    put_notation(out, job->start, 1);
    put_notation(out, job->repeated, job->times);
    g_assert_no_errno(fclose(out));
}

void noise_write(const char *path, size_t size)
{
    FILE *out = begin(path);
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    for (size_t done = 0; done < size; done += sizeof(guint32))
        fwrite(&(guint32){g_rand_int(dice)}, sizeof(guint32), 1, out);
    g_assert_no_errno(fclose(out));
}
