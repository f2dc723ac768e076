#include "peer.hpp"

#include <osg/AlphaFunc>
#include <osg/Billboard>
#include <osg/BlendFunc>
#include <osg/Depth>
#include <osg/Geometry>
#include <osg/Texture2D>
#include <osgViewer/Viewer>

#include <cstring>

namespace {

osg::Vec3 toOsg(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}

void setMaterial(osg::StateSet& state, const peer::Workload& workload) {
    const osg::ref_ptr<osg::Image> image = new osg::Image;
    image->allocateImage(workload.image.width, workload.image.height, 1, GL_RGBA, GL_UNSIGNED_BYTE);
    std::memcpy(image->data(), workload.image.pixels.data(), image->getTotalSizeInBytes());
    image->flipVertical();
    const osg::ref_ptr<osg::Texture2D> texture = new osg::Texture2D(image);
    texture->setFilter(osg::Texture::MIN_FILTER, osg::Texture::LINEAR_MIPMAP_NEAREST);
    texture->setWrap(osg::Texture::WRAP_S, osg::Texture::CLAMP_TO_EDGE);
    texture->setWrap(osg::Texture::WRAP_T, osg::Texture::CLAMP_TO_EDGE);
    state.setTextureAttributeAndModes(0, texture);
    state.setMode(GL_LIGHTING, osg::StateAttribute::OFF);
    if (workload.cutout) {
        state.setAttributeAndModes(new osg::AlphaFunc(osg::AlphaFunc::GEQUAL, 0.5F));
    } else {
        state.setAttributeAndModes(new osg::BlendFunc);
        state.setAttributeAndModes(new osg::Depth(osg::Depth::LESS, 0.0, 1.0, false));
        state.setRenderingHint(osg::StateSet::TRANSPARENT_BIN);
    }
}

osg::ref_ptr<osg::Billboard> makeBillboards(const peer::Workload& workload) {
    osg::ref_ptr<osg::Billboard> node = new osg::Billboard;
    node->setMode(workload.cylindrical ? osg::Billboard::AXIAL_ROT : osg::Billboard::POINT_ROT_EYE);
    // At rest, OpenSceneGraph's billboards lie in the XZ plane, except about an axis of the caller's.
    const glm::vec2 size = workload.billboards.front().size;
    const osg::Vec3 across(size.x, 0.0F, 0.0F);
    const osg::Vec3 up = (workload.cylindrical ? osg::Y_AXIS : osg::Z_AXIS) * size.y;
    if (workload.cylindrical) {
        node->setAxis(osg::Y_AXIS);
        node->setNormal(osg::Z_AXIS);
    }
    const osg::ref_ptr<osg::Geometry> quad =
        osg::createTexturedQuadGeometry((across + up) * -0.5F, across, up);
    for (const billboard::Billboard& one : workload.billboards) {
        node->addDrawable(quad, toOsg(one.position));
    }
    setMaterial(*node->getOrCreateStateSet(), workload);
    return node;
}

class OsgEngine : public peer::Engine {
public:
    explicit OsgEngine(const peer::Workload& workload) {
        const osg::ref_ptr<osg::GraphicsContext::Traits> traits = new osg::GraphicsContext::Traits;
        traits->readDISPLAY();
        traits->setUndefinedScreenDetailsToDefaultScreen();
        traits->width = peer::width;
        traits->height = peer::height;
        traits->pbuffer = true;
        context_ = osg::GraphicsContext::createGraphicsContext(traits);
        if (!context_) {
            throw std::runtime_error("OpenSceneGraph cannot make a pbuffer");
        }
        osg::Camera& camera = *viewer_.getCamera();
        camera.setGraphicsContext(context_);
        camera.setViewport(0, 0, peer::width, peer::height);
        camera.setClearColor({0.0F, 0.0F, 0.0F, 1.0F});
        camera.setComputeNearFarMode(osg::CullSettings::DO_NOT_COMPUTE_NEAR_FAR);
        camera.setProjectionMatrixAsPerspective(workload.camera.fov, double{peer::width} / peer::height,
                                                workload.camera.nearPlane, workload.camera.farPlane);
        viewer_.setThreadingModel(osgViewer::Viewer::SingleThreaded);
        viewer_.setReleaseContextAtEndOfFrameHint(false);
        viewer_.setSceneData(makeBillboards(workload));
        viewer_.realize();
    }

    void drawFrame(const lab::CameraPose& camera) override {
        viewer_.getCamera()->setViewMatrixAsLookAt(toOsg(camera.position), toOsg(camera.target), osg::Y_AXIS);
        viewer_.frame();
        glFinish();
    }

    billboard::Image readPicture() override {
        billboard::Image image{peer::width, peer::height,
                               std::vector<billboard::Color>(std::size_t{peer::width} * peer::height)};
        for (int y = 0; y < peer::height; ++y) {
            glReadPixels(0, peer::height - 1 - y, peer::width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                         image.pixels.data() + std::ptrdiff_t{y} * peer::width);
        }
        return image;
    }

private:
    osg::ref_ptr<osg::GraphicsContext> context_;
    osgViewer::Viewer viewer_;
};

} // namespace

int main(int argc, char** argv) {
    return peer::run({argv, static_cast<std::size_t>(argc)},
                     [](const peer::Workload& workload) { return std::make_unique<OsgEngine>(workload); });
}
