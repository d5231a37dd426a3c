#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#include "platform/platform.h"

namespace linden::platform {

int usableCores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? std::max(1, CPU_COUNT(&cores)) : 1;
}

// Linux often queues a new thread behind its parent for some milliseconds, while another core is idle.
void startElsewhere(std::jthread& thread) {
    cpu_set_t usable;
    const int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof usable, &usable) != 0) return;
    cpu_set_t others = usable;
    CPU_CLR(here, &others);
    if (pthread_setaffinity_np(thread.native_handle(), sizeof others, &others) == 0)
        pthread_setaffinity_np(thread.native_handle(), sizeof usable, &usable);
}

// On Linux each thread has a priority of its own.
void lowerThreadPriority(int steps) {
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, gettid()) + steps);
}

}  // namespace linden::platform
