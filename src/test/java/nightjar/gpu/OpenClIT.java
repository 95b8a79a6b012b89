package nightjar.gpu;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import nightjar.compute.DeviceFailure;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_event;
import org.jocl.cl_platform_id;
import org.junit.Test;

/** What only OpenCL has. */
public class OpenClIT {
  /** No test can have a watchdog stop a kernel, so an event of the user's stands in for it. */
  @Test
  public void afterAFailedCommandNoResultIsTrusted() {
    DeviceIT.cards(Api.OPENCL);
    cl_platform_id[] platform = new cl_platform_id[1];
    cl_device_id[] device = new cl_device_id[1];
    CL.clGetPlatformIDs(1, platform, null);
    CL.clGetDeviceIDs(platform[0], CL.CL_DEVICE_TYPE_ALL, 1, device, null);
    cl_context context = CL.clCreateContext(null, 1, device, null, null, null);
    OpenClEvents events = new OpenClEvents();
    events.add(ended(context, CL.CL_COMPLETE));
    events.await();
    events.add(ended(context, CL.CL_OUT_OF_RESOURCES));
    assertThrows(DeviceFailure.class, events::await);
    assertThrows(DeviceFailure.class, events::await);
    assertEquals(CL.CL_SUCCESS, CL.clReleaseContext(context));
  }

  private static cl_event ended(cl_context context, int status) {
    cl_event event = CL.clCreateUserEvent(context, null);
    assertEquals(CL.CL_SUCCESS, CL.clSetUserEventStatus(event, status));
    return event;
  }
}
