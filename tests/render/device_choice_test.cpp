#include <gmock/gmock.h>

#include "gl/context.h"

namespace linden {
namespace {

struct MockDevice {
    /// Nothing if it has no context to give.
    std::optional<std::string> name;
    bool knownAsSoftware = false;
};

/// The choice, and the devices that were opened on the way.
using DeviceChoice = std::pair<std::optional<std::size_t>, std::vector<std::size_t>>;

DeviceChoice choiceAmong(const std::vector<MockDevice>& mocks) {
    std::vector<platform::GlDevice> devices;
    devices.reserve(mocks.size());
    for (const MockDevice& mock : mocks) devices.push_back({nullptr, mock.knownAsSoftware});
    std::vector<std::size_t> probed;
    const auto chosen = chooseDevice(devices, [&](std::size_t index) {
        probed.push_back(index);
        return mocks[index].name;
    });
    return {chosen, probed};
}

TEST(ChooseDevice, PrefersACardAndOpensNoMoreThanItMust) {
    const MockDevice card{"NVIDIA GeForce RTX 3060/PCIe/SSE2"};
    const MockDevice software{"llvmpipe (LLVM 15.0.6, 256 bits)"};
    const MockDevice knownSoftware{software.name, true};
    const MockDevice broken;
    EXPECT_EQ(choiceAmong({software, broken, knownSoftware, card}), DeviceChoice(3, {0, 1, 3}));
    EXPECT_EQ(choiceAmong({card, card, knownSoftware}), DeviceChoice(0, {0}));
    EXPECT_EQ(choiceAmong({software, knownSoftware}), DeviceChoice(0, {0}));
    EXPECT_EQ(choiceAmong({software, {"softpipe"}, broken}), DeviceChoice(0, {0, 1, 2}));
    EXPECT_EQ(choiceAmong({broken, knownSoftware}), DeviceChoice(1, {0, 1}));
    EXPECT_EQ(choiceAmong({broken, broken}), DeviceChoice(std::nullopt, {0, 1}));
}

}  // namespace
}  // namespace linden
