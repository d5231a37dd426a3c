#include "cli/run.h"

#include <new>

#include "base/buffer.h"
#include "base/files.h"
#include "cli/commands.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "platform/platform.h"

namespace linden {
namespace {

constexpr int failureStatus = 1;
constexpr int usageStatus = 2;

void printError(const std::string& message, std::string_view label) {
    printMessage(describe({Severity::error, {}, message}, label));
}

}  // namespace

int runCommandLine(const std::vector<std::string>& words) {
    // They are then reported and cleared up like any other failure.
    platform::surviveFailedWrites();
    std::string label = "linden";
    try {
        const Arguments arguments = parseArguments(words);
        fitSpareBlocksTo(arguments.resources.memory);
        Job job(arguments.resources);
        runCommand(arguments, job, label);
        if (arguments.timings) printMessage(timingsAsJson(job.timings));
        return 0;
    } catch (const UsageError& error) {
        printError(error.what(), "linden");
        printMessage("Try 'linden --help'.");
        return usageStatus;
    } catch (const FileError& error) {
        printError(error.what(), "linden");
    } catch (const Error& error) {
        printMessage(describe(error.diagnostic(), label));
    } catch (const AlreadyReported&) {
        return failureStatus;
    } catch (const Cancelled&) {
        printMessage("linden: cancelled");
        CancelOnSignal::passOn();
    } catch (const std::bad_alloc&) {
        printError("the machine ran out of memory; choose a lower order, or a lower --max-memory", label);
    } catch (const std::exception& error) {
        printError(error.what(), label);
    }
    return failureStatus;
}

}  // namespace linden
