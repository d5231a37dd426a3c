#include "cli/run.h"

int main(int count, char** words) {
    return linden::runCommandLine({words + 1, words + count});
}
