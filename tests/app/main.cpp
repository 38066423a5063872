#include "app/window/application.h"
#include "tests/support/driver.h"
#include "tests/support/suite.h"

int main(int argc, char** argv) {
    const ballpoint::Application application(argc, argv);
    QApplication::setAttribute(Qt::AA_Use96Dpi);
    ballpoint::testing::isolateApplication();
    return ballpoint::testing::runNamedTest(argc, argv);
}
