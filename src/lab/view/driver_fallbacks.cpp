#include "lab/view/driver_fallbacks.hpp"

namespace lab {
namespace {

struct OptionalFeature {
    const char* name;
    void (*turnOff)(Settings&);
};

// Shadows come after impostors, so that a shader that needs both costs only the shadows.
constexpr std::array<OptionalFeature, DriverFallbacks::featureCount> optionalFeatures{
    {{"impostors", [](Settings& settings) { settings.impostors = false; }},
     {"shadows", [](Settings& settings) { settings.shadows = false; }},
     {"bloom", [](Settings& settings) { settings.bloom = 0.0F; }},
     {"tone mapping", [](Settings& settings) { settings.toneMap = ToneMap::none; }},
     {"multisampling", [](Settings& settings) { settings.samples = 1; }},
     {"blended scale", [](Settings& settings) { settings.blendedScale = 1.0F; }},
     {"weighted transparency",
      [](Settings& settings) {
          if (settings.transparency == billboard::Transparency::weighted) {
              settings.transparency = billboard::Transparency::sorted;
          }
      }},
     {"overdraw view", [](Settings& settings) {
          settings.view = settings.view == View::overdraw ? View::normal : settings.view;
      }}}};

Settings withoutFeatures(Settings settings, std::bitset<DriverFallbacks::featureCount> off) {
    for (std::size_t i = 0; i < off.size(); ++i) {
        if (off[i]) {
            optionalFeatures[i].turnOff(settings);
        }
    }
    return settings;
}

} // namespace

Settings DriverFallbacks::applyTo(Settings settings) const {
    return withoutFeatures(settings, off_);
}

void DriverFallbacks::disableRefused(const Settings& wanted, const std::function<void(const Settings&)>& draw,
                                     const billboard::WarningHandler& onWarning) {
    std::bitset<featureCount> trial;
    Settings working = withoutFeatures(wanted, trial.set());
    draw(working);
    for (std::size_t i = 0; i < featureCount; ++i) {
        trial[i] = off_[i];
        if (const Settings more = withoutFeatures(wanted, trial); more != working) {
            try {
                draw(more);
                working = more;
            } catch (const billboard::Error& error) {
                if (!isDriverError(error)) {
                    throw;
                }
                trial[i] = off_[i] = true;
                disabled_.push_back({optionalFeatures[i].name, error.what()});
                onWarning(disabled_.back().what + " turned off: " + error.what());
            }
        }
    }
}

bool isDriverError(const billboard::Error& error) {
    using billboard::ErrorCode;
    return error.code() == ErrorCode::shaderFailed || error.code() == ErrorCode::unsupportedGl ||
           error.code() == ErrorCode::outOfGpuMemory;
}

} // namespace lab
