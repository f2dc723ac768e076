#include "peer.hpp"

#include <GL/gl.h>
#include <Ogre.h>

namespace {

/// A BillboardSet has 16-bit indices. Each set is sorted only within itself, which is less work than one
/// order.
constexpr std::size_t billboardsPerSet = 16'000;

Ogre::Vector3 toOgre(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}

class OgreEngine : public peer::Engine {
public:
    explicit OgreEngine(const peer::Workload& workload) {
        log_.createLog("", true, false, true);
        root_ = std::make_unique<Ogre::Root>("", "", "");
        root_->loadPlugin(OGRE_GL_PLUGIN);
        root_->setRenderSystem(root_->getAvailableRenderers().front());
        root_->initialise(false);
        root_->createRenderWindow("ogre", 64, 64, false)->setAutoUpdated(false);

        Ogre::SceneManager& scene = *root_->createSceneManager();
        addBillboards(scene, workload, makeMaterial(workload));
        Ogre::Camera* const camera = scene.createCamera("camera");
        camera->setFOVy(Ogre::Degree(workload.camera.fov));
        camera->setAspectRatio(float{peer::width} / peer::height);
        camera->setNearClipDistance(workload.camera.nearPlane);
        camera->setFarClipDistance(workload.camera.farPlane);
        cameraNode_ = scene.getRootSceneNode()->createChildSceneNode();
        cameraNode_->attachObject(camera);

        target_ = Ogre::TextureManager::getSingleton()
                      .createManual("picture", Ogre::RGN_DEFAULT, Ogre::TEX_TYPE_2D, peer::width,
                                    peer::height, 0, Ogre::PF_BYTE_RGBA, Ogre::TU_RENDERTARGET)
                      ->getBuffer()
                      ->getRenderTarget();
        target_->addViewport(camera)->setBackgroundColour(Ogre::ColourValue::Black);
    }

    void drawFrame(const lab::CameraPose& camera) override {
        const billboard::Viewpoint view = lab::viewpointOf(camera);
        cameraNode_->setPosition(toOgre(view.eye));
        cameraNode_->setOrientation({toOgre(view.right), toOgre(view.up), toOgre(view.back)});
        root_->renderOneFrame();
        glFinish();
    }

    void move(std::size_t index, const glm::dvec3& position) override {
        billboards_[index]->setPosition(toOgre(position));
    }

    billboard::Image readPicture() override {
        billboard::Image image{peer::width, peer::height,
                               std::vector<billboard::Color>(std::size_t{peer::width} * peer::height)};
        const Ogre::PixelBox box(peer::width, peer::height, 1, Ogre::PF_BYTE_RGBA, image.pixels.data());
        target_->copyContentsToMemory(box, box);
        return image;
    }

private:
    static Ogre::MaterialPtr makeMaterial(const peer::Workload& workload) {
        std::vector<billboard::Color> pixels = workload.image.pixels;
        Ogre::Image image;
        image.loadDynamicImage(&pixels.front().r, static_cast<Ogre::uint32>(workload.image.width),
                               static_cast<Ogre::uint32>(workload.image.height), 1, Ogre::PF_BYTE_RGBA);
        Ogre::TextureManager::getSingleton().loadImage("sprite", Ogre::RGN_DEFAULT, image);

        Ogre::MaterialPtr material =
            Ogre::MaterialManager::getSingleton().create("sprite", Ogre::RGN_DEFAULT);
        Ogre::Pass& pass = *material->getTechnique(0)->getPass(0);
        pass.setLightingEnabled(false);
        Ogre::TextureUnitState& unit = *pass.createTextureUnitState("sprite");
        unit.setTextureFiltering(Ogre::TFO_BILINEAR);
        unit.setTextureAddressingMode(Ogre::TextureUnitState::TAM_CLAMP);
        if (workload.cutout) {
            pass.setAlphaRejectSettings(Ogre::CMPF_GREATER_EQUAL, 128);
        } else {
            pass.setSceneBlending(Ogre::SBT_TRANSPARENT_ALPHA);
            pass.setDepthWriteEnabled(false);
        }
        return material;
    }

    void addBillboards(Ogre::SceneManager& scene, const peer::Workload& workload,
                       const Ogre::MaterialPtr& material) {
        Ogre::BillboardSet* set = nullptr;
        const std::size_t perSet = workload.perSet > 0 ? workload.perSet : billboardsPerSet;
        for (std::size_t i = 0; i < workload.billboards.size(); ++i) {
            const billboard::Billboard& one = workload.billboards[i];
            if (i % perSet == 0) {
                set = scene.createBillboardSet(
                    static_cast<unsigned>(std::min(perSet, workload.billboards.size() - i)));
                set->setMaterial(material);
                set->setDefaultDimensions(one.size.x, one.size.y);
                set->setBillboardType(workload.cylindrical ? Ogre::BBT_ORIENTED_COMMON : Ogre::BBT_POINT);
                set->setCommonDirection(Ogre::Vector3::UNIT_Y);
                set->setSortingEnabled(!workload.cutout);
                set->setCullIndividually(workload.cullEach);
                scene.getRootSceneNode()->attachObject(set);
            }
            billboards_.push_back(set->createBillboard(toOgre(one.position)));
        }
    }

    std::vector<Ogre::Billboard*> billboards_;
    Ogre::LogManager log_;
    std::unique_ptr<Ogre::Root> root_;
    Ogre::SceneNode* cameraNode_ = nullptr;
    Ogre::RenderTarget* target_ = nullptr;
};

} // namespace

int main(int argc, char** argv) {
    return peer::run({argv, static_cast<std::size_t>(argc)},
                     [](const peer::Workload& workload) { return std::make_unique<OgreEngine>(workload); });
}
