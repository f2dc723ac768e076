// Our own library as a peer, for the work that a scene file cannot ask for: moving billboards, and many sets.
#include "peer.hpp"

#include "lab/gpu/frame_target.hpp"
#include "lab/platform/offscreen_context.hpp"

namespace {

using namespace billboard;

class LibraryEngine : public peer::Engine {
public:
    explicit LibraryEngine(const peer::Workload& workload)
        : billboards_(workload.billboards),
          perSet_(workload.perSet > 0 ? workload.perSet : billboards_.size()),
          sets_((billboards_.size() + perSet_ - 1) / perSet_) {
        renderer_.addSprite(workload.image, {.blend = workload.cutout ? Blend::cutout : Blend::alpha});
        for (std::size_t i = 0; i < billboards_.size(); ++i) {
            ids_.push_back(sets_[i / perSet_].add(billboards_[i]));
        }
        for (BillboardSet& set : sets_) {
            all_.push_back(&set);
        }
    }

    void move(std::size_t index, const glm::dvec3& position) override {
        billboards_[index].position = position;
        sets_[index / perSet_].update(ids_[index], billboards_[index]);
    }

    void drawFrame(const lab::CameraPose& camera) override {
        target_.begin({{peer::width, peer::height}});
        gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        renderer_.prepare(view_, {.camera = lab::cameraOf(camera, float{peer::width} / peer::height),
                                  .sets = all_,
                                  .options = {.filter = Filter::bilinear}});
        renderer_.submit(view_);
        gl_.Finish();
    }

    Image readPicture() override { return target_.read(); }

private:
    lab::OffscreenContext context_;
    const detail::Gl gl_ = detail::loadGl(context_.loader());
    lab::FrameTarget target_{gl_};
    Renderer renderer_{context_.loader()};
    std::vector<Billboard> billboards_;
    std::size_t perSet_;
    std::vector<BillboardSet> sets_;
    std::vector<BillboardSet*> all_;
    std::vector<BillboardId> ids_;
    PreparedView view_;
};

} // namespace

int main(int argc, char** argv) {
    return peer::run({argv, static_cast<std::size_t>(argc)}, [](const peer::Workload& workload) {
        return std::make_unique<LibraryEngine>(workload);
    });
}
